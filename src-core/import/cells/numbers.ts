/** Amounts as people write them, read under either decimal mark, and the choice between the marks. */
import { isEqual, plainDecimal, roughDecimal, shortDecimal, type Decimal } from '../../auction/decimal'
import type { Mark } from '../request'
import { textOf, type Cell } from './cell'
import { isCurrency } from './currency'

export interface Amount {
  value: Decimal
  isNegative: boolean
  currency?: string
}

const DIGITS = /^\d{1,60}$/
const PARTS = /^(\p{L}{2,3}\. ?|[^\d.,]{0,12})([\d.,](?:[\d.,' ]*[\d.,])?)(e[+-]?\d+)?(\D{0,12})$/iu

/** The whole part: no thousands marks, marks every three digits, or the Indian way. */
const WHOLE: Record<Mark, RegExp> = {
  '.': /^(?:\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})$/,
  ',': /^(?:\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\1\d{3})*)$/
}

export function readAmount(cell: Cell | undefined, mark: Mark): Amount | undefined {
  if (typeof cell === 'object') {
    if (cell.kind !== 'number') return undefined
    const value = plainDecimal(cell.plain.replace('-', (sign, at) => (at === 0 ? '' : sign)))
    return value && { value, isNegative: cell.plain.startsWith('-'), currency: cell.currency }
  }
  if (cell === undefined || cell.length > 150) return undefined
  const short = shortDecimal(cell, mark)
  if (short) return { value: short, isNegative: false }

  const text = textOf(cell)
    .replace(/[\u00a0\u2007\u2009\u202f]/g, ' ')
    .replace(/[’‘`´]/g, "'")
    .replace(/[\uff01-\uff5e\uffe5]/g, (wide) => wide.normalize('NFKC'))
    .replace(/^'/, '')
    // "120.000,-" is a round amount, not a negative one.
    .replace(/(?<=\d[.,])[-–—]{1,2}/, '00')
  const [, before = '', body = '', exponent = '', after = ''] = PARTS.exec(text) ?? []
  const [whole, fraction = '', ...more] = body.split(mark)
  if (more.length > 0 || !WHOLE[mark].test(whole) || (exponent && /\D/.test(whole))) return undefined
  const value = plainDecimal(`${whole.replace(/\D/g, '')}.${fraction}${exponent}`)
  if (!value || !(before || after)) return value && { value, isNegative: false }

  const isBracketed = before.includes('(') && after.includes(')')
  const signs = [before, after]
    .map((side) => side.replace(isBracketed ? /[-−–+()\s]/g : /[-−–+\s]/g, ''))
    .filter(Boolean)
  if (after.includes('+') || !signs.every(isCurrency)) return undefined
  return {
    value,
    isNegative: value.digits > 0n && (isBracketed || /[-−–]/.test(before + after)),
    currency: signs.at(-1)
  }
}

export function isAmount(cell: Cell | undefined): boolean {
  return readAmount(cell, '.') !== undefined || readAmount(cell, ',') !== undefined
}

export interface MarkEvidence {
  /** How many cells read only under each mark. */
  votes: Record<Mark, number>
  /** A cell that reads differently under the two. */
  open?: string
}

export function weighMarks(cells: Iterable<Cell | undefined>): MarkEvidence {
  const evidence: MarkEvidence = { votes: { '.': 0, ',': 0 } }
  for (const cell of cells) {
    if (typeof cell !== 'string' || DIGITS.test(cell) || cell === '') continue
    const plain = /^\d+([.,])(\d\d?|\d{4,})$/.exec(cell)
    if (plain) {
      evidence.votes[plain[1] as Mark]++
      continue
    }
    const [point, comma] = [readAmount(cell, '.'), readAmount(cell, ',')]
    if (point && comma) evidence.open ??= isEqual(point.value, comma.value) ? undefined : cell.trim()
    else if (point ?? comma) evidence.votes[point ? '.' : ',']++
  }
  return evidence
}

const NO_BID =
  /^([-–—−_./x*]+|n\.? ?\/?[abcq]\.?|no( ?(bid|offer|quote|bids|service))?|none|nil|null|nan|pass|declined?|not (bid|quoted|offered|bidding|available|applicable)|did not bid|dnb|k\.? ?a\.?|kein (gebot|angebot)|entfällt|pas d['’]offre|aucune?( offre)?|néant|sans offre|sin (oferta|puja)|no (oferta|aplica)|s\/o|n\/d|\p{Sc} ?[-–]+|[-–]+ ?\p{Sc})$/iu

/** The ways in which a grid says that there is no bid, and a lots table that there is no reserve. */
export function saysNone(cell: Cell | undefined): boolean {
  const text = textOf(cell)
  return text === '' || (typeof cell === 'string' && NO_BID.test(text.replace(/\s+/g, ' ')))
}

/** Says in words that the bidder made no bid, where a dash or a blank could be a slip. */
export function saysNoBid(cell: Cell | undefined): boolean {
  return (
    typeof cell === 'string' &&
    /^ *(no (bid|offer|quote)|not? (bid|quoted|offered)|did not|declined|kein |pas d|sans |sin )/i.test(
      cell
    ) &&
    saysNone(cell)
  )
}

/** A count of units: "3", "3.0", "1,000". */
export function readCount(cell: Cell | undefined): number | undefined {
  const text = typeof cell === 'object' && cell.kind === 'number' ? cell.plain : textOf(cell)
  if (/^\d+([.,]00?)?$/.test(text)) return parseInt(text)
  return /^[1-9]\d{0,2}([, '\u00a0\u202f]\d{3})+$/.test(text) ? Number(text.replace(/\D/g, '')) : undefined
}

const YES = /^([x✓✔✗✘×●•*☑☒]\ufe0f?|y|yes|true|ja|wahr|oui|vrai|s[ií]|verdadero)$/i
const NO = /^([-–—.☐]|n|no|false|nein|falsch|non|faux|falso)?$/i

export function isTick(cell: Cell | undefined): boolean {
  return YES.test(textOf(cell))
}

/** The units that a cell of a matrix asks for. */
export function readTick(cell: Cell | undefined): number | undefined {
  if (cell === '' || cell === '0') return 0
  return isTick(cell) ? 1 : NO.test(textOf(cell)) ? 0 : readCount(cell)
}

/** An amount as a double, for evidence only. NaN if the cell holds none. */
export function numberOf(cell: Cell | undefined, mark: Mark): number {
  if (typeof cell === 'object') return cell.kind === 'number' ? Number(cell.plain) : NaN
  if (cell === undefined || cell === '') return NaN
  const amount = readAmount(cell, mark)
  if (!amount) return NaN
  return (amount.isNegative ? -1 : 1) * roughDecimal(amount.value)
}
