/** Saved work: an auction, how it was read, and the scenarios tried on it. */
import type { Auction } from '../auction/auction'
import type { Terms } from '../auction/terms'
import type { Award } from '../award/award'
import type { ImportRequest, Provenance } from '../import/request'

/** The auction as it stood at one time. Runs keep theirs, so an old award still names the right bids. */
export interface Revision {
  auction: Auction
  provenance: Provenance
  outliers: number[]
}

export interface Run {
  /** An ISO time. */
  at: string
  revision: Revision
  terms: Terms
  award: Award
  /** The award under the same terms with no rules, once a comparison has needed it. */
  unconstrained?: Award
}

export interface Scenario {
  name: string
  terms: Terms
  /** Oldest first. */
  runs: Run[]
}

export interface Project {
  title: string
  /** The files as they were opened, with the user's mapping, corrections and edits. */
  source: ImportRequest
  revision: Revision
  scenarios: Scenario[]
}

export const PROJECT_ENDING = '.lotwise'

export function isProjectFile(name: string): boolean {
  return name.toLowerCase().endsWith(PROJECT_ENDING)
}
