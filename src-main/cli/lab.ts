/** `lotwise lab`: the near-Boolean library on files. */
import type { Command } from 'commander'
import { Refusal } from '../../src-core/auction/refusal'
import type { Platform } from '../../src-core/award/solve'
import type * as Experiments from '../../src-core/lab/experiments'
import type { Valued } from '../../src-core/lab/inputs'
import { forTerminal } from '../../src-core/report/formats/text'
import { readText } from './load'
import { choice, example, wholeNumber } from './options'
import { print, printJson } from './terminal'

interface LabFlags {
  json?: boolean
  family?: boolean
  method: Parameters<typeof Experiments.searchFinding>[1]
  start: Parameters<typeof Experiments.searchFinding>[2]
  payoffs: Parameters<typeof Experiments.gameFinding>[1]
  degree: number
  seed: number
}

interface Bench {
  lab: typeof Experiments
  flags: LabFlags
  file: string
  text: string
  valued: () => Valued
}

const VALUES = 'a CSV of set,value with items written 1;2, or of partition,value with blocks written 1;2|3'

export function addLab(program: Command, platform: Platform): void {
  const group = example(
    program.command('lab').description('run the near-Boolean method on set functions, games and graphs'),
    'lab search weights.csv'
  )
  const add = (
    name: string,
    description: string,
    sample: string,
    run: (bench: Bench) => Experiments.Finding | Promise<Experiments.Finding>
  ): Command =>
    example(group.command(name), `lab ${name} ${sample}`)
      .description(description)
      .argument('<file>', name === 'cluster' ? 'an edge a line: two nodes and an optional weight' : VALUES)
      .option('--json', 'print the result as JSON')
      .action(async (file: string, flags: LabFlags) => {
        const [lab, inputs, text] = await Promise.all([
          import('../../src-core/lab/experiments'),
          import('../../src-core/lab/inputs'),
          readText(file)
        ])
        try {
          const finding = await run({
            lab,
            flags,
            file,
            text,
            valued: () => inputs.readValued(file, text, flags.family)
          })
          if (flags.json) printJson(finding)
          else print(forTerminal(lines(finding, '').join('\n')))
        } catch (error) {
          throw error instanceof RangeError ? new Refusal(`${file}: ${error.message}`) : error
        }
      })

  add(
    'mobius',
    'the Möbius inversion, on sets or on the lattice of partitions',
    'weights.csv',
    ({ lab, valued }) => lab.mobiusFinding(valued())
  ).option('--family', 'invert on the listed sets and the singletons only')
  add('search', 'a partition of high worth', 'weights.csv --start uniform', ({ lab, valued, flags }) =>
    lab.searchFinding(valued(), flags.method, flags.start)
  )
    .addOption(
      choice('--method <name>', 'LOCALSEARCH, or ROUNDUP to a maximum or a minimum', [
        'local-search',
        'round-up',
        'round-down'
      ]).default('local-search')
    )
    .addOption(
      choice('--start <cover>', 'the first fuzzy cover', ['proportional', 'uniform']).default('proportional')
    )
  add(
    'approximate',
    'the best approximation of a given degree',
    'weights.csv --degree 2',
    ({ lab, valued, flags }) => lab.approximationFinding(valued(), flags.degree)
  ).requiredOption('--degree <k>', 'the most items in a term', wholeNumber(1))
  add(
    'game',
    'the best coalition structure, its payoffs, and best-response play',
    'weights.csv',
    ({ lab, valued, flags }) => lab.gameFinding(valued(), flags.payoffs)
  ).addOption(
    choice('--payoffs <rule>', 'how worth is shared', ['shapley', 'proportional']).default('shapley')
  )
  add('core', 'the quadratic core', 'partitions.csv', async ({ lab, valued }) =>
    lab.coreFinding(await platform.loadHighs(), valued())
  )
  add(
    'cluster',
    'clusters of a graph with high modularity',
    'edges.txt --json',
    ({ lab, file, text, flags }) => lab.clusterFinding(file, text, flags.seed)
  ).option('--seed <n>', 'of the restarts', wholeNumber(0), 0)
}

/** A finding in the notation of the input files. */
function lines(finding: object, indent: string): string[] {
  const inline = (value: unknown): string =>
    Array.isArray(value) ? value.map(inline).join(Array.isArray(value[0]) ? ' | ' : ';') : String(value)
  return Object.entries(finding).flatMap(([key, value]: [string, unknown]) => {
    const isRows = Array.isArray(value) && typeof value[0] === 'object' && !Array.isArray(value[0])
    if (isRows)
      return [
        `${indent}${key}:`,
        ...(value as object[]).map((row) => `${indent}  ${Object.values(row).map(inline).join('  ')}`)
      ]
    if (typeof value === 'object' && value && !Array.isArray(value))
      return [`${indent}${key}:`, ...lines(value, `${indent}  `)]
    return `${indent}${key}: ${inline(value)}`
  })
}
