/** What a header suggests about a sourcing term: a baseline, or a limit on a bid's units. */
import { plainSpelling, readHeading } from '../tables/vocabulary'
import { namesEstimate } from './labels'

/** Words that name an earlier or a planned price by themselves. */
const BASELINE =
  /\b((last|previous|prior) (year|yr)( s)?|historic(al)?|budget(ed)?|baseline|benchmark|apprais(al|ed)|vorjahr(es ?preis)?|annee (precedente|derniere)|ano (anterior|pasado)|presupuesto)\b/
/** Words that do so only beside a word for a price. */
const EARLIER =
  /\b(last|previous|prior|old|current|existing|incumbent|ly|py|historischer|historique|anterior)\b/

function lettersOf(header: string): string {
  return plainSpelling(header)
    .replace(/[([].*?[)\]]/g, ' ')
    .replace(/[^a-z\d/]+/g, ' ')
    .trim()
}

/** "Last year", "Budget", "Current rate", but not "Last year's volume". */
export function namesBaseline(header: string): boolean {
  const words = lettersOf(header)
  const isBaseline = BASELINE.test(words)
  if (!isBaseline && !EARLIER.test(words)) return namesEstimate(header)
  const rest = words
    .replace(BASELINE, ' ')
    .replace(EARLIER, ' ')
    .replace(/\b(spend|paid)\b/, 'price')
  if (!/[a-z]/.test(rest)) return isBaseline
  const { meaning, isExact } = readHeading(rest)
  return meaning === 'price' && isExact
}

const LIMIT_WORDS = {
  min: /\b(min|minimum|minimal|minim[oa]|moq|at least|mindestens)\b|\bmindest(?=menge|abnahme)/,
  max: /\b(max|maximum|maximal|maxim[oa]|capacity|capacite|capacidad|kapazitat|up to|at most)\b|\b(hochst|maximal)(?=menge)/
}
/** These are sure only beside a word for units, as in "From qty". */
const RANGE_WORDS = { min: /\b(from|ab|desde)\b/, max: /\b(to|bis|hasta|available|offered)\b/ }

/** The limit that "Min", "Max qty" or "Capacity (tons)" names. It is not sure where a word of the header is unknown. */
export function limitIn(header: string): { role: 'min' | 'max'; isSure: boolean } | undefined {
  const words = lettersOf(header)
  for (const role of ['min', 'max'] as const) {
    const isPlain = LIMIT_WORDS[role].test(words)
    if (!isPlain && !RANGE_WORDS[role].test(words)) continue
    const rest = words
      .replace(new RegExp(LIMIT_WORDS[role], 'g'), ' ')
      .replace(RANGE_WORDS[role], ' ')
      .replace(/\b(order|award|take|abnahme|supply|per lot)\b/g, ' ')
    const { meaning, topic, isMoney } = readHeading(rest)
    if (isMoney || readHeading(header).isMoney || /\bspend\b/.test(rest)) return undefined
    if (meaning === 'quantity' || topic === 'measure') return { role, isSure: true }
    const isAlone = !/[a-z]{2}/.test(rest)
    if (meaning === undefined && (isPlain || isAlone)) return { role, isSure: isPlain && isAlone }
  }
  return undefined
}
