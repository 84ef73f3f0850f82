/**
 * Runs the manual. A fence that names a file writes it. In `sh` and `console` fences each lotwise command must
 * succeed and print the lines under it. A `js` fence must print what its comments say.
 */
import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { example, folderWith, lotwise } from './support/tools'

const PAGES = [
  'README.md',
  ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []))
]

test.each(PAGES)('%s', (page) => {
  const text = readFileSync(page, 'utf8')
  const links = [...text.matchAll(/\]\(([^)#:]+)(#[^)]*)?\)/g)].map(([, path]) => join(dirname(page), path))
  expect(links.filter((path) => !existsSync(path))).toEqual([])

  const folder = folderWith()
  cpSync(example('.'), folder, { recursive: true })
  mkdirSync(join(folder, 'node_modules'))
  symlinkSync(resolve('.'), join(folder, 'node_modules/lotwise'), 'junction')
  for (const [, language, name, body] of text.matchAll(/^```(\w+) ?(\S*)\n([^]*?)^```/gm)) {
    if (name) writeFileSync(join(folder, name), body)
    else if (language === 'js') {
      const printed = execFileSync(process.execPath, ['--input-type=module', '-e', body], {
        cwd: folder,
        encoding: 'utf8'
      })
      expect(printed).toBe([...body.matchAll(/\) \/\/ (.*\n)/g)].map(([, line]) => line).join(''))
    } else
      for (const [, command, output] of body.matchAll(
        /^(?:\$ )?(?:npx )?lotwise (.*)\n((?:(?!\$|lotwise).+\n)*)/gm
      )) {
        const { status, stdout } = lotwise(folder, ...command.split(' '))
        expect({ status, stdout }, command).toEqual({ status: 0, stdout: expect.stringContaining(output) })
      }
  }
})
