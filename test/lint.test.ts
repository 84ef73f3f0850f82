import { ESLint } from 'eslint'
import tseslint from 'typescript-eslint'
import { expect, test } from 'vitest'

const eslint = new ESLint({ overrideConfig: tseslint.configs.disableTypeChecked })

test.each([
  ['auction/checker/recount.ts', "import { bindRules } from '../rules'", true],
  ['auction/checker/recount.ts', "import { sharesOf } from '../auction'", true],
  ['auction/checker/recount.ts', "import type { Auction } from '../auction'", false],
  ['award/checked.ts', "import { askedBy } from '../auction/checker/reading'", true],
  ['award/checked.ts', "import { recount } from '../auction/checker/recount'", false]
])('the checker and the solver share no code: in %s, %s is refused: %s', async (file, code, isRefused) => {
  const [{ messages }] = await eslint.lintText(code, { filePath: `src-core/${file}` })
  expect(messages.some(({ ruleId }) => ruleId?.endsWith('no-restricted-imports'))).toBe(isRefused)
})

async function rulesBrokenBy(code: string, filePath: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath })
  return messages.map(({ ruleId }) => ruleId)
}

test.each([
  ['src-core/import/cells/cell.ts', "import type { Table } from '../tables/table'"],
  ['src-main/node/files.ts', "import '../cli/cli'"],
  ['src-renderer/state/session.svelte.ts', "import './actions'"],
  ['src-renderer/parts/Empty.svelte', "<script>import '../App.svelte'</script>"]
])('an import cycle is refused in %s', async (file, code) => {
  expect(await rulesBrokenBy(code, file)).toContain('lotwise/no-import-cycles')
})
