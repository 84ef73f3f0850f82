/**
 * What a header says that its column holds, in English, German, French and Spanish. Words only break the ties
 * that the cells leave. A header is `exact` when every word in it is known here. Otherwise it may be a name:
 * "Lot 7", "Green Acres".
 */
import { currencyIn } from '../cells/currency'
import { TOPIC_WORDS, WORDS, type Topic } from './words'

export type Meaning =
  'bid' | 'bidder' | 'lots' | 'bundle' | 'price' | 'quantity' | 'group' | 'reserve' | 'other'

export interface Heading {
  meaning?: Meaning
  /** What kind of `other` it is. */
  topic?: Topic
  isExact: boolean
  /** Ends in a number or a single letter, as "Lot 7" and "Supplier B" do. */
  isNumbered?: boolean
  /** A word such as "bid", which names the id when another column has the price, and else the price. */
  isOffer?: boolean
  /** A word such as "name" or "value", which counts only when no column has a plainer one. */
  isWeak?: boolean
  /** Holds a word for money, whatever else it means: "Day rate", "Last year's price". */
  isMoney?: boolean
  isRate?: boolean
  /** A rate that says so outright: "Unit price", "Bid per acre". */
  isPerUnit?: boolean
}

type Class = keyof typeof WORDS | Topic

const CLASS_OF = new Map(
  Object.entries({ ...WORDS, ...TOPIC_WORDS }).flatMap(([kind, words]) =>
    words.split(/\s+/).map((word) => [word, kind as Class] as const)
  )
)
const TOPICS = Object.keys(TOPIC_WORDS) as Topic[]

const PER_UNIT =
  /(?:\b(?:per|pro|je|par|por)\b|\/) ?(?:acre|ac|ha|hecta\w+|hektar|load|mile|mi|km|unit|ton\w*|t|kg|lb|cwt|pallet|m2|m²|sq\w*|stuck|einheit|ladung|unite|unidad|carga|shipment|truck\w*|trip|mhz|container|each|ea|piece|hour|hr|head|hd|bushel|bu|gal\w*|lit[re]+|lf|sf|sy|cy|foot|ft|met[re]+|m3|teu|feu|case|box|kwh|mwh|mbf|share)\b|\b(?:unit (?=price|cost|rate|bid|amount)|unitaire|unitario)|(?<=(?:price|cost) )each\b|\b(?:stuck|einzel|einheits|hektar)(?=preis)/
/** "Price ex VAT" is a price, while "VAT amount" is not. */
const TAX_NOTE =
  /\b(ex|excl?|excluding|exclusive of|incl?|inkl|including|inclusive of|before|after|plus|with|without|net of|ohne|mit|zzgl|hors|sin|con)\W+(sales )?(vat|tax(es)?|gst|mwst|ust|tva|iva)\b/

function classify(word: string): Class[] | undefined {
  const kind = CLASS_OF.get(word) ?? CLASS_OF.get(word.replace(/s$/, ''))
  if (kind) return [kind]
  if (/^(19|20)\d\d$/.test(word)) return ['filler']
  // Run together, as in "bidderid" and "Losnummer".
  const [, stem = '', ending] = /^(.{3,}?)s?(id|nr|nummer|name|price|amount|preis|gruppe)$/.exec(word) ?? []
  const first = CLASS_OF.get(stem) ?? CLASS_OF.get(`${stem}s`)
  const second = CLASS_OF.get(ending)
  return first && second && [first, second]
}

/** In lower case and without accents, with words that were run together set apart. */
export function plainSpelling(text: string): string {
  return text
    .slice(0, 300)
    .replace(/\bUofM\b|\bUoM\b|\bU\/M\b|\bMwSt\b/gi, (word) => word.toLowerCase().replace('/', ''))
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/#|n[°º]/gi, ' no ')
    .replace(/[_\s]+/g, ' ')
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
}

export function readHeading(header: string): Heading {
  const spelled = plainSpelling(header)
  const outside = spelled
    .replace(/[([].*?[)\]]/g, ' ')
    .replace(PER_UNIT, ' ')
    .replace(TAX_NOTE, ' ')
  if (/^ *\p{L} *$/u.test(outside) && !PER_UNIT.test(spelled)) return { isExact: false }
  const words = outside.match(/\p{L}+|\d+/gu) ?? []
  const classes = words.map(classify)
  const kinds = new Set(classes.flatMap((some) => some ?? []))
  const has = (...wanted: Class[]): boolean => wanted.some((kind) => kinds.has(kind))
  const topic = TOPICS.find((one) => kinds.has(one))
  const isNumbered = words.length > 1 && /^(\p{L}|\d+)$/u.test(words[words.length - 1]) && !topic
  const isExact = !isNumbered && classes.every((some) => some !== undefined)
  const isPerUnit = PER_UNIT.test(spelled)
  const isRate = isPerUnit || /\b(rates?|line ?haul)\b/.test(outside)
  const hasSign = isRate || currencyIn(header) !== undefined
  const isMoney = hasSign || has('price', 'worth')
  return {
    isExact,
    isNumbered,
    isMoney,
    isRate,
    isPerUnit,
    ...meaningOf({ outside, has, topic, hasSign, isExact })
  }
}

interface Wording {
  outside: string
  has: (...wanted: Class[]) => boolean
  topic?: Topic
  /** A currency or a rate. */
  hasSign: boolean
  isExact: boolean
}

function meaningOf(wording: Wording): Partial<Heading> {
  const { outside, has, topic, hasSign, isExact } = wording
  const other = (kind: Topic): Partial<Heading> => ({ meaning: 'other', topic: kind })
  if (
    has('reserve') ||
    (has('least') && has('price', 'offer')) ||
    /^ *floor *$/.test(outside) ||
    /mise a prix|precio de salida/.test(outside)
  )
    return { meaning: 'reserve' }
  if (/^ *(from|von|de|desde)( (city|state|zip|location))? *$/.test(outside)) return other('origin')
  if (/^ *(to|nach|vers|hasta)( (city|state|zip|location))? *$/.test(outside)) return other('destination')
  if (/\b(number|no) of\b|^ *no +\w+s\b|\b(anzahl|nombre de) lo/.test(outside)) return other('misc')
  if (topic === 'estimate' && has('quantity') && !has('price')) return { meaning: 'quantity', isWeak: true }
  if (topic === 'estimate' && has('measure') && !has('price')) return other('measure')
  if (topic === 'estimate' && has('misc', 'date') && !has('price')) return other('misc')
  // "High bid" and "Current bid" are offers, and "Contract price" is a price, but "Current price" is last year's.
  const qualifies =
    topic === 'superlative' || topic === 'contract' || (topic === 'current' && has('offer', 'bidder'))
  if (qualifies && has('price', 'offer', 'worth') && !has('number')) return { meaning: 'price', isWeak: true }
  if (qualifies && has('bidder')) return { meaning: 'bidder', isWeak: true }
  if (topic === 'date' && has('price') && !/date|time|datum|fecha/.test(outside)) return { meaning: 'price' }
  if (topic) return other(topic)
  if (has('least')) return other('superlative')
  if (has('price')) return has('number') && !/\bline\b/.test(outside) ? other('misc') : { meaning: 'price' }
  if (has('group')) return has('lots', 'bundle', 'bidder') ? other('misc') : { meaning: 'group' }
  if (has('quantity')) return { meaning: 'quantity' }
  if (has('worth')) return { meaning: 'price', isWeak: !has('offer') }
  if (has('offer') && hasSign) return { meaning: 'price' }
  if (has('bidder')) return { meaning: 'bidder', isWeak: has('number') }
  if (has('lots')) return { meaning: 'lots', isWeak: has('someone') }
  if (has('bundle')) return { meaning: 'bundle', isWeak: has('someone') }
  if (has('offer')) return { meaning: 'bid', isOffer: !has('number', 'someone') }
  if (has('someone')) return { meaning: 'bidder', isWeak: true }
  if (has('number')) return { meaning: 'bid', isWeak: true }
  return hasSign && isExact ? { meaning: 'price', isWeak: true } : { isExact: false }
}

/** What is left of a header such as "Alder Unit Price" without its words for a price. */
export function withoutPriceWords(header: string): string {
  const isPriceWord = (word: string): boolean => {
    const classes = classify(plainSpelling(word).replace(/\W/g, '')) ?? []
    return (
      !/\p{L}|\d/u.test(word) ||
      classes.some((kind) => ['price', 'worth', 'offer', 'quantity'].includes(kind))
    )
  }
  const words = header.split(/[\s_:]+/)
  while (words.length > 0 && isPriceWord(words[words.length - 1])) words.pop()
  while (words.length > 0 && isPriceWord(words[0])) words.shift()
  return words.join(' ')
}
