/** Every option that commands share, with its range and help. */
import { InvalidArgumentError, Option, type Command } from 'commander'
import {
  BIDDINGS,
  DEFAULT_TERMS,
  DIRECTIONS,
  PRICINGS,
  TIE_MODES,
  type Terms
} from '../../src-core/auction/terms'
import { LAYOUTS, MARKS, type ImportOptions } from '../../src-core/import/request'
import { METHODS, type Method } from '../../src-core/packing/portfolio/options'

export interface Flags extends Omit<ImportOptions, 'ignoreColumns'>, Partial<Omit<Terms, 'rules'>> {
  lots?: string
  bundles?: string
  ignoreColumn?: string[]
  rules?: string
  scenario?: string
  method?: Method
  threads?: number
  work?: number
  progress?: boolean
  json?: boolean
}

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text)
    throw new InvalidArgumentError(
      `Expected a whole number from ${least}${most < Number.MAX_SAFE_INTEGER ? ` to ${most}` : ' up'}.`
    )
  }
}

function seconds(text: string): number {
  if (Number(text) > 0 && Number(text) < Infinity) return Number(text)
  throw new InvalidArgumentError('Expected a number of seconds above 0.')
}

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value]
}

export function choice(flags: string, help: string, choices: readonly string[]): Option {
  return new Option(flags, help).choices(choices)
}

export function withInput(command: Command): Command {
  return command
    .argument('<bids>', 'a CSV, TSV, xlsx, xls, ods or CATS file, or a saved .lotwise file')
    .optionsGroup('Reading the bids:')
    .option('--lots <file>', 'a table of lots, with their reserves and quantities')
    .option('--bundles <file>', 'a table that names bundles of lots')
    .addOption(
      choice(
        '--direction <way>',
        'sell, the default, takes the highest award, and buy the cheapest',
        DIRECTIONS
      )
    )
    .addOption(choice('--bids <kind>', 'a bidder may win many bids (or, the default) or one (xor)', BIDDINGS))
    .addOption(choice('--layout <name>', 'the layout, in place of the guess', LAYOUTS))
    .addOption(choice('--decimal <mark>', 'the decimal mark, in place of the guess', MARKS))
    .option('--encoding <name>', 'the encoding of a text file, such as windows-1252')
    .option('--sheet <name>', "the workbook's sheet that holds the bids")
    .option('--ignore-column <name>', 'a column to leave out; may be repeated', collect)
    .option('--price-per <column>', 'prices are rates, to be multiplied by this column of the lots')
    .option('--skip-bad-rows', 'go on without rows that cannot be read, and list them')
    .option('--scenario <name>', 'the scenario of a saved file (default: its first)')
    .optionsGroup('Options:')
}

export function withRules(command: Command): Command {
  return withInput(command).option('--rules <file>', 'a JSON list of rules')
}

export function withSearch(command: Command): Command {
  return withRules(command)
    .addOption(
      choice('--ties <mode>', 'break ties by the draw, which is the default, or skip the check', TIE_MODES)
    )
    .option(
      '--time-limit <seconds>',
      `for all that follows reading (default: ${DEFAULT_TERMS.timeLimit})`,
      seconds
    )
    .option('--threads <n>', 'default: one per core', wholeNumber(1, 256))
    .option('--seed <n>', 'of the draw and the search (default: 0)', wholeNumber(0))
    .option('--json', 'print the result as JSON')
}

export function withSolving(command: Command): Command {
  return withSearch(command)
    .addOption(choice('--pricing <rule>', 'what winners pay (default: bid)', PRICINGS))
    .addOption(choice('--method <name>', 'one engine, in place of all (default: auto)', METHODS))
    .option(
      '--work <seconds>',
      'search by counted work, not the clock: with one thread a run repeats exactly',
      seconds
    )
    .option('--progress', 'print each better award or bound to standard error, as a line of JSON')
}

export function example(command: Command, line: string): Command {
  return command.addHelpText('after', `\nExample:\n  lotwise ${line}`)
}
