/** Files as other systems have them. */
import * as fs from 'node:fs/promises'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterEach, expect, test, vi } from 'vitest'
import { safeFileName } from '../src-core/report/file-name'
import { isSameFile, writeAtomically } from '../src-main/node/files'
import { filesIn } from '../src-main/node/launch-files'
import { folderWith } from './support/tools'

vi.mock('node:fs/promises', { spy: true })
vi.mock('node:timers/promises', () => ({ setTimeout: async () => {} }))
afterEach(() => vi.resetAllMocks())

test.each([0n, 2n ** 64n - 1n])(
  'on a drive that numbers every file %s, paths tell files apart',
  async (ino) => {
    const folder = folderWith({ 'a.csv': '', 'b.lotwise': '' })
    fs.stat.mockResolvedValue({ ino, dev: 1n })
    const [a, b] = [join(folder, 'a.csv'), join(folder, 'b.lotwise')]
    expect([await isSameFile(a, b), await isSameFile(a, `${folder}/./a.csv`)]).toEqual([false, true])
  }
)

test('a save waits for a lock to pass, and gives up on one that stays', async () => {
  const folder = folderWith({ a: 'old' })
  const path = join(folder, 'a')
  const locked = Object.assign(new Error('locked'), { code: 'EPERM' })
  fs.rename.mockRejectedValueOnce(locked).mockRejectedValueOnce(locked)
  await writeAtomically(path, Buffer.from('new'))
  fs.rename.mockRejectedValue(locked)
  await expect(writeAtomically(path, Buffer.from('newer'))).rejects.toThrow(/open in another program/)
  expect([await fs.readFile(path, 'utf8'), await fs.readdir(folder)]).toEqual(['new', ['a']])
})

test("no file is named as one of Windows's devices", () => {
  const names = ['COM¹', 'lpt³.x', 'nul .txt', 'CON', 'Company', 'COM10']
  expect(names.map(safeFileName)).toEqual(['_COM¹', '_lpt³.x', '_nul .txt', '_CON', 'Company', 'COM10'])
})

test('a file may be named at launch by its address', () => {
  const path = resolve('my bids.csv')
  const argv = ['lotwise', '--flag', pathToFileURL(path).href, 'b.csv']
  expect(filesIn(argv, resolve('.'), false)).toEqual([path, resolve('b.csv')])
})
