/** What a solver says of a tender, in the same form for all. Money is in cents. */
export interface Answer {
  /** Undefined if it has no award. */
  award?: {
    /** The ids of the winning bids. */
    winners: string[]
    objective: number
    uncovered: number
    /** Whether the award may cost less than it says, as when it leaves a discount unclaimed. */
    mayOverstate?: boolean
  }
  /** That no award beats its own, or that there is no full award. */
  proof?: 'optimal' | 'infeasible'
  /** No award that covers as much as its own beats this objective. */
  bound?: number
  /** No award leaves fewer units uncovered. */
  leastUncovered?: number
  /** As a share of the greater of the objective and the bound. */
  gap?: number
  /** The share by which its objective and bound may be off through rounding. */
  tolerance: number
  /** By its own clock. */
  seconds: number
  /** Why it did not finish in good order. */
  trouble?: string
}
