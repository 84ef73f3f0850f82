import type { Rule, Terms } from '../../src-core/auction/terms'
import type { PickedFile } from '../../src-core/shell/channels'

export interface Example {
  title: string
  about: string
  files: string[]
  terms?: Partial<Terms>
  /** A file of rules, which becomes a second scenario. */
  rules?: string
}

export const EXAMPLES: Example[] = [
  {
    title: 'Farm sale',
    about: 'Ten bids on five tracts: small enough to check by eye.',
    files: ['farm.csv']
  },
  {
    title: 'Estate sale',
    about: '320 bids on 40 parcels, with reserves.',
    files: ['estate.csv', 'estate-lots.csv']
  },
  {
    title: 'Freight tender',
    about: 'Buying 30 lanes from 9 carriers, with and without rules.',
    files: ['freight.csv', 'freight-lanes.csv'],
    terms: { direction: 'buy' },
    rules: 'freight-rules.json'
  },
  {
    title: 'Road tender',
    about: 'A tabulation of 14 lines from 4 contractors, whole and by lines.',
    files: ['road.csv'],
    terms: { direction: 'buy', awardBy: 'whole' }
  },
  {
    title: 'Spectrum sale',
    about: 'Blocks in several units, one bid per bidder, core prices.',
    files: ['spectrum.csv', 'spectrum-blocks.csv'],
    terms: { bids: 'xor', pricing: 'core' }
  },
  {
    title: 'Timber rights',
    about: '3,000 tangled bids: hard enough to watch converge.',
    files: ['timber.csv']
  }
]

const TEXTS = import.meta.glob<string>('../../resources/examples/*', { query: '?raw', import: 'default' })
const textOf = (name: string): Promise<string> => TEXTS[`../../resources/examples/${name}`]()

export function textFile(name: string, text: string): PickedFile {
  return { name, bytes: new TextEncoder().encode(text) }
}

export async function loadExample({
  files,
  rules
}: Example): Promise<{ files: PickedFile[]; rules?: Rule[] }> {
  return {
    files: await Promise.all(files.map(async (name) => textFile(name, await textOf(name)))),
    rules: rules === undefined ? undefined : (JSON.parse(await textOf(rules)) as Rule[])
  }
}
