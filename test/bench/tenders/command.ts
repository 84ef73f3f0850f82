/** The `tenders` subcommand and its options. */
import { InvalidArgumentError, Option, type Command } from 'commander'
import { SOLVERS, tenders, type TendersOptions } from './benchmark'
import { writeSuite } from './suite'

interface Flags extends Omit<TendersOptions, 'seconds' | 'peerFolder'> {
  timeLimit: number
  peers?: string
  write?: string
}

function positive(text: string): number {
  const value = Number(text)
  if (!Number.isFinite(value) || value <= 0) throw new InvalidArgumentError('Give a number above 0.')
  return value
}

function wholeFrom(least: number): (text: string) => number {
  return (text) => {
    if (!/^\d+$/.test(text) || Number(text) < least)
      throw new InvalidArgumentError(`Give a whole number from ${least} up.`)
    return Number(text)
  }
}

function solverList(text: string): string[] {
  const names = text.toLowerCase().split(',')
  if (!names.every((name) => SOLVERS.includes(name)))
    throw new InvalidArgumentError(`Give some of ${SOLVERS.join()}.`)
  return names
}

async function act(folder: string | undefined, { timeLimit, peers, write, ...rest }: Flags): Promise<void> {
  if (write === undefined) return tenders(folder, { ...rest, seconds: timeLimit, peerFolder: peers })
  if (folder) throw new Error('--write writes the generated suite, and takes no folder to read')
  const names = writeSuite(write, rest.suiteSeed, rest.only)
  console.log(`Tenders written to ${write}: ${names.length}`)
}

export function addTenders(program: Command): void {
  const solvers = new Option('--solvers <names>', 'separated by commas')
    .argParser(solverList)
    .default(SOLVERS, SOLVERS.join())
  program
    .command('tenders')
    .description('tenders with rules, quantities and coverage, beside native CBC, SCIP and HiGHS')
    .argument('[folder]', 'with a folder for each tender; without it, a generated suite')
    .option('--best-known <file>', "a CSV of name and value; by default the folder's best-known.csv")
    .option('--time-limit <seconds>', 'for each solver on each tender', positive, 10)
    .option('--threads <n>', 'for each solver that can use them', wholeFrom(1), 2)
    .option('--seed <n>', "of Lotwise's search", wholeFrom(0), 0)
    .option('--only <pattern>', 'of names', (text) => new RegExp(text))
    .addOption(solvers)
    .option('--peers <folder>', 'where to look for cbc, scip and highs before PATH')
    .option('--suite-seed <n>', 'of the generated suite', wholeFrom(0), 1)
    .option('--write <folder>', 'write the generated suite there, and solve nothing')
    .action(async (folder: string | undefined, flags: Flags) => {
      try {
        await act(folder, flags)
      } catch (error) {
        program.error(String(error))
      }
    })
}
