import { spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join, resolve } from 'node:path'
import { onTestFinished } from 'vitest'

export const CLI = resolve('out/main/cli.cjs')

/** Whether tests that need something must be skipped. In CI nothing may be missing, but what `LOTWISE_MAY_LACK` names. */
export function lacks(name, isThere, advice) {
  const isExcused = process.env.LOTWISE_MAY_LACK?.split(' ').includes(name)
  if (!isThere && process.env.CI && !isExcused) throw new Error(advice)
  if (!isThere) process.stderr.write(`Some tests are skipped. ${advice}\n`)
  return !isThere
}

export function onPath(...names) {
  return names
    .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync)
}

export const lacksCommand = (name, debian) =>
  lacks(name, onPath(name), `Install ${name} (on Debian: apt-get install ${debian}).`)

/** A folder that lasts for one test, with these files in it. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'lotwise-test-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }))
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents)
  return folder
}

export function lotwise(folder, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 28
  })
  return { status, stdout, stderr, json: stdout.startsWith('{') ? JSON.parse(stdout) : undefined }
}

export function convert(folder, format, ...files) {
  spawnSync(
    'soffice',
    [
      `-env:UserInstallation=file://${folder}/profile`,
      '--headless',
      '--convert-to',
      format,
      '--outdir',
      join(folder, 'converted'),
      ...files
    ],
    { cwd: folder }
  )
  return join(folder, 'converted')
}

export const example = (name) => resolve('resources/examples', name)
