/** What the words of one cell suggest about its row, its column or its bidder. */
import { plainSpelling, readHeading } from '../tables/vocabulary'

/** Holds a word for a total. Some of these are names too, such as the Somme. */
export function saysTotal(label: string): boolean {
  return /(?<!\p{L})((sub|grand|sous)-?)?(total(s|e|es|t)?|totaux|sum|(zwischen|end|angebots|gesamt)?summe|gesamt(betrag|preis)?|insgesamt|somme|suma|σ|∑)(?!\p{L})/iu.test(
    label
  )
}

/** A word for a total that is as often a place, or a name that holds one. */
export function mayBeName(label: string): boolean {
  return /^(la )?(somme|suma?)$/i.test(label) || namesFirm(label)
}

/** Is a word for a total and no more, or a summary of another kind. */
export function isPlainSummary(label: string): boolean {
  return /^((grand|sub|overall)[- ]?)?(totals?|sum|summe|gesamt(summe|betrag)?|insgesamt|zwischensumme|somme|totaux|suma|totales|average|count|σ|∑)( (of )?(all )?(bids?|offers|lots|price|amount|value|cost|général|general))?\s*[:=]?$|^(sous-total|total \(.*\))\s*:?$/i.test(
    label
  )
}

const SUMMARY_TOPICS = ['statistic', 'estimate', 'discount', 'tax', 'reference', 'current', 'superlative']

/** Names a figure about the bids and no lot or bidder: "VAT 20%", "Rank", "Budget", "Lowest bid". */
export function namesSummary(label: string): boolean {
  const words = label.replace(/@?\s*\d+([.,]\d+)?\s*%/g, ' ').replace(/^\s*(less|plus|sales)\b|\bat\s*$/i, '')
  const { meaning, topic = '', isExact, isWeak } = readHeading(words)
  if (/^floors?$/i.test(label)) return false
  const isExtreme = meaning === 'price' && isWeak === true && /\b(high|low|best|max|winning)/i.test(words)
  return isExact && (meaning === 'reserve' || isExtreme || SUMMARY_TOPICS.includes(topic))
}

/** A bare word for the lowest or the highest bid, which is also what people are called. */
export function mayBeSurname(label: string): boolean {
  return /^(low|high|max|min|best)$/i.test(label)
}

/** Names a fact about each bidder, such as "Lead time" or "Contact", which may head a row of a grid. */
export function namesDetail(label: string): boolean {
  const { topic = '', isExact } = readHeading(label)
  return (
    isExact &&
    ['misc', 'status', 'note', 'date', 'currency'].includes(topic) &&
    !/\b(zone|region|area|city|county|state|soil|category|type)\b/i.test(label)
  )
}

/** "Engineer's Estimate", "Eng Est", "Estimate". A firm with such a word in a longer name is none. */
export function namesEstimate(name: string): boolean {
  const spelled = plainSpelling(name)
    .replace(/[^a-z]+/g, ' ')
    .trim()
  const saysSo =
    /\b(estimate|estimation|estimacion|(kosten)?schatzung|kosten(berechnung|anschlag)|presupuesto (base|oficial|de licitacion)|should cost|probable (construction )?cost|eng(r|ineers?)?( s)? (est|opinion)|estimated (unit )?(cost|price|value|total))\b|^(ee|e?opcc?|igc?e|ice|est)( (unit|price|cost|total|amount))*$/
  return (
    saysSo.test(spelled) &&
    !/\b(quantit\w+|qty|date|days)\b/.test(spelled) &&
    !namesFirm(name.replace(/construction/i, ''))
  )
}

export function namesContract(heading: string): boolean {
  return /^(project|contract|job|projekt|marche|proyecto)\b.*(\d|:|\b[a-z]$)/.test(
    plainSpelling(heading).trim()
  )
}

/** Names a part that the buyer may or may not take. */
export function namesAlternate(section: string): boolean {
  return /\b(alt|alternates?|alternatives?|add ?alt|additives?|deductives?|options?|optional|provisional|variantes?|eventual\w*|bedarfs\w*)\b/.test(
    plainSpelling(section)
  )
}

export function namesRound(text: string): boolean {
  return /^((round|rd|runde|tour|ronda) ?\d+|initial|original|revised|final|bafo|best and final)$/i.test(text)
}

export function namesSection(label: string): boolean {
  return /^(section|part|schedule|division|phase|base bid|abschnitt|chapitre)\b|:$/.test(
    plainSpelling(label).trim()
  )
}

/** "Bidder 2", "Low bid", "3rd": a place among the bidders, where a name may stand too. */
export function namesPlace(text: string): boolean {
  const place =
    /^(\d+(st|nd|rd|th)?|[a-z]|first|second|third|fourth|fifth|apparent|low|lowest|no|bidder|bid|vendor|supplier|contractor|rank)$/
  return (plainSpelling(text).match(/[a-z\d]+/g) ?? ['?']).every((word) => place.test(word))
}

export function namesFirm(text: string): boolean {
  return /\b(ltd|limited|inc|llc|llp|plc|co|corp|gmbh|ag|kg|sa|sarl|sas|bv|oy|pty|bros|sons|construction|contracting|paving|freight|logistics|haulage|transport)\b/i.test(
    text
  )
}

/** The scale that a header states, such as "$000" or "in millions". */
export function scaleIn(text: string): string | undefined {
  return /(?<![\d.,])\p{Sc}? ?['’]?000['’]?s?(?![\d.,])|\b(in )?(thousands?|millions?|tausend|tsd|mio|milliers|miles de|millones)\b|\p{Sc} ?(k|m|mm|mn|bn)\b|\b[kmt] ?(\p{Sc}|(eur|usd|gbp|chf)\b)|\b(eur|usd|gbp|chf) ?[km]\b|\([km]\)/iu.exec(
    text
  )?.[0]
}

const UNIT_OF_MEASURE =
  /^(l ?s|lsum|lump( sum)?|ea|each|l ?f|ft|s ?f|sft|s ?y[ds]?|c ?y[ds]?|tons?|t|tonnes?|gal|lbs?|kg|hrs?|hours?|days?|acres?|m|m2|m3|m²|m³|km|nr|no|item|sum|pcs|st|stk|psch|months?|years?|weeks?|monthly|yearly|annual|per .+)$/

export function isUnitOfMeasure(text: string): boolean {
  return UNIT_OF_MEASURE.test(text.toLowerCase().replaceAll('.', ' ').trim())
}

export function isLumpSum(text: string): boolean {
  return /^(l\.? ?s\.?|lsum|lump( sum)?|item|sum|all|job|psch\.?|pauschal|forfait)$/i.test(text)
}
