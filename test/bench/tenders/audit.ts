/** Holds each solver's answer against its recount, and its claims against every award that is known. */
import type { Answer } from './answer'
import { recount, type Count, type Recount } from './recount'
import { costSign, moneyText, type Tender } from './tender'

export interface Audit {
  /** By solver, the recount of each award that stands. */
  counts: Map<string, Count>
  /** The best objective of a full award, known before or found in this run. */
  best?: number
  faults: string[]
}

interface Witness extends Count {
  source: string
}

/** A gap is a quotient, so it is right only to rounding. */
const GAP_SLACK = 1e-9

function awardFaults({ award, tolerance, bound, gap }: Answer, count: Recount): string[] {
  if (!award || count.faults.length > 0) return count.faults
  const faults: string[] = []
  const excess = award.objective - count.objective
  const isObjectiveRight =
    Math.abs(excess) <= tolerance * count.objective || (award.mayOverstate && excess > 0)
  if (!isObjectiveRight)
    faults.push(
      `it states an objective of ${moneyText(award.objective)}, which is ${moneyText(count.objective)}`
    )
  if (award.uncovered !== count.uncovered)
    faults.push(`it leaves ${count.uncovered} units uncovered, and states ${award.uncovered}`)
  if (bound !== undefined && gap !== undefined) {
    const allowed = (gap + GAP_SLACK) * Math.max(bound, count.objective)
    if (Math.abs(bound - count.objective) > allowed) faults.push('its gap is less than its bound allows')
  }
  return faults
}

/** The claims of the answer that this award shows to be false. */
function refuted(answer: Answer, own: Count | undefined, witness: Witness, sign: number): string[] {
  const { proof, bound, leastUncovered = 0, tolerance } = answer
  const uncovered = own?.uncovered ?? 0
  const coversMore = witness.uncovered < uncovered
  const coversAsMuch = witness.uncovered <= uncovered
  const beats = (objective: number, slack: number): boolean =>
    coversAsMuch && sign * (objective - witness.objective) > slack

  const claims: string[] = []
  if (proof === 'infeasible' && witness.uncovered === 0) claims.push('its proof that there is no award')
  if (proof === 'optimal' && own && (coversMore || beats(own.objective, 0)))
    claims.push(`its proof of ${moneyText(own.objective)}`)
  if (bound !== undefined && beats(bound, tolerance * witness.objective))
    claims.push(`its bound of ${moneyText(bound)}`)
  if (witness.uncovered < leastUncovered)
    claims.push(`its claim that ${leastUncovered} units cannot be covered`)
  return claims
}

/** `bestKnown` is the objective of a full award, in cents. */
export function audit(tender: Tender, answers: Map<string, Answer>, bestKnown?: number): Audit {
  const sign = costSign(tender)
  const faults: string[] = []
  const counts = new Map<string, Count>()
  for (const [solver, answer] of answers) {
    if (!answer.award) continue
    const count = recount(tender, answer.award.winners)
    const wrongs = awardFaults(answer, count)
    for (const wrong of wrongs) faults.push(`${solver}: ${wrong}`)
    if (wrongs.length === 0) counts.set(solver, count)
  }

  const witnesses = [...counts].map(([solver, count]): Witness => ({ ...count, source: `${solver}'s award` }))
  if (bestKnown !== undefined)
    witnesses.push({ objective: bestKnown, uncovered: 0, source: 'the best-known value' })
  for (const [solver, answer] of answers)
    for (const witness of witnesses)
      for (const claim of refuted(answer, counts.get(solver), witness, sign))
        faults.push(`${solver}: ${claim} is refuted by ${witness.source} of ${moneyText(witness.objective)}`)

  const objectives = witnesses.filter(({ uncovered }) => uncovered === 0).map(({ objective }) => objective)
  objectives.sort((one, other) => sign * (one - other))
  return { counts, best: objectives.at(0), faults }
}
