/** HiGHS with its own defaults and a gap of 0, on an LP file. Prints each better solution as a line of JSON. */
import { readFileSync, writeSync } from 'node:fs'
import loadHighs from 'highs'

const [file, limit] = process.argv.slice(2)
const text = readFileSync(file, 'utf8')
const began = performance.now()
const highs = await loadHighs()
const model = highs.createModel({ format: 'lp', data: text })

function print(values: ArrayLike<number>, isProved: boolean): void {
  const chosen = names.filter((_, column) => values[column] > 0.5)
  writeSync(1, `${JSON.stringify({ seconds: (performance.now() - began) / 1000, chosen, isProved })}\n`)
}

const names = Array.from({ length: model.getDimensions().numCols }, (_, column) => model.getColName(column))
model.options.set({ output_flag: false, mip_rel_gap: 0, time_limit: Number(limit) })
model.run({
  [highs.constants.callbackType.mipImprovingSolution]: ({ data }) => {
    if (data.mip_solution) print(data.mip_solution, false)
  }
})
if (model.getModelStatus() === highs.constants.modelStatus.optimal) print(model.getSolution().colValue, true)
