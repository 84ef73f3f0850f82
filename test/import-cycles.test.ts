import { ESLint } from 'eslint'
import svelte from 'eslint-plugin-svelte'
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import tseslint from 'typescript-eslint'
import { expect, onTestFinished, test } from 'vitest'
import { noImportCycles } from '../scripts/import-cycles.js'

/** What the rule says of the first of some files. */
async function messagesOn(files: Record<string, string>) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'lotwise-cycles-')))
  onTestFinished(() => rmSync(root, { recursive: true }))
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true })
    writeFileSync(join(root, name), text)
  }
  const eslint = new ESLint({
    cwd: root,
    overrideConfigFile: true,
    overrideConfig: [
      { files: ['**/*.ts'], languageOptions: { parser: tseslint.parser } },
      ...svelte.configs.base,
      { files: ['**/*.svelte'], languageOptions: { parserOptions: { parser: tseslint.parser } } },
      {
        plugins: { local: { rules: { cycles: noImportCycles([root]) } } },
        rules: { 'local/cycles': 'error' }
      }
    ]
  })
  const [{ messages }] = await eslint.lintFiles(Object.keys(files)[0])
  return messages.map(({ message }) => message)
}

test.each([
  "import { a } from './a'",
  "import type { A } from './a'",
  "import './a.js'",
  "export * from './a'",
  "const load = () => import('./a')",
  "type A = import('./a').A",
  "import bytes from './a.ts?wasm'"
])('%s closes a cycle of files', async (code) => {
  expect(await messagesOn({ 'a.ts': "import './b'", 'b.ts': "import './c'", 'c.ts': code })).toEqual([
    'These files import each other: a.ts -> b.ts -> c.ts -> a.ts.'
  ])
})

test.each([
  `<script lang="ts" generics="T extends Array<string>">import './state.svelte'</script>`,
  `<script module>const a = 1</script><p>It's</p><script>import './state.svelte'</script>`,
  `<p>It's</p>{#await import('./state.svelte')}{/await}`
])('a component can be in a cycle: %s', async (code) => {
  expect(await messagesOn({ 'View.svelte': code, 'state.svelte.ts': "import './View.svelte'" })).toEqual([
    'These files import each other: View.svelte -> state.svelte.ts -> View.svelte.'
  ])
})

test('folders may not import each other through a third, though no file is in a cycle', async () => {
  const files = {
    'top/a/deep/one.ts': "import '../../b/two'",
    'top/a/two.ts': '',
    'top/b/one.ts': "import '../c/two'",
    'top/b/two.ts': '',
    'top/c/one.ts': "import '../a/two'",
    'top/c/two.ts': ''
  }
  expect(await messagesOn(files)).toEqual([
    'Imports run one way between folders: top/a -> top/b -> top/c -> top/a. The way back is in top/b/one.ts, top/c/one.ts.'
  ])
})

test('a loose file may be above a folder or below it, but not both', async () => {
  const files = { 'main.ts': "import './part/one'", 'part/one.ts': "import '../types'", 'types.ts': '' }
  expect(await messagesOn(files)).toEqual([])
  expect(await messagesOn({ ...files, 'part/two.ts': "import '../main'" })).toEqual([
    expect.stringContaining('main.ts -> part -> main.ts')
  ])
})

test('packages, comments and strings make no cycle', async () => {
  const b = `import 'a'\n// import './a'\nconst text = "import './a'"`
  expect(await messagesOn({ 'a.ts': "import './b'", 'b.ts': b })).toEqual([])
})
