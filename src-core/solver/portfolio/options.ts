export const METHODS = ['auto', 'near-boolean', 'ls-with-cost', 'greedy', 'local', 'branch', 'mip'] as const
export type Method = (typeof METHODS)[number]

/** What can find a solution. The order is the numbering on the incumbent. */
export const ENGINES = [
  'greedy',
  'near-boolean',
  'local',
  'neighbourhood',
  'branch',
  'mip',
  'reduction',
  'earlier'
] as const
export type Engine = (typeof ENGINES)[number]

export interface SearchOptions {
  method: Method
  threads: number
  seed: number
  /**
   * A budget of counted work, in about seconds, that the search goes by in place of the clock. With one
   * thread the result then repeats exactly. The time limit still ends the run.
   */
  work?: number
}
