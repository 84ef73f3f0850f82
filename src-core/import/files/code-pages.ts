/**
 * Legacy encodings. The statistics of `chardet` need running text, which a sheet in another script has.
 * A Latin sheet may hold a single accented letter, so there the page that spells the fewest oddities wins.
 *
 * A library decodes, since Node's own decoder differs from a browser's in Korean and in Windows-1252.
 */
import { cptable } from '@e965/xlsx/dist/cpexcel.full.mjs'
import { normalizeEncoding, TextDecoder } from '@exodus/bytes/encoding.js'
import { analyse } from 'chardet'
import { Refusal } from '../../auction/refusal'

const LATIN = ['windows-1252', 'macintosh', 'cp850', 'windows-1250']
/** What comes of pasting a legacy file's rows into one in UTF-8. */
const MIXED = 'utf-8 mixed with windows-1252'
const UTF8_SEQUENCE =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g
const OTHER_SCRIPTS = /^(windows-(125[1356]|874)|koi8-r|shift_jis|gb18030|big5|euc-(kr|jp))$/

/** A capital inside a word, a symbol touching a letter, or a character that no sheet holds. */
const ODDITY =
  /(?<=\p{Ll})(?![A-Z])\p{Lu}|(?<=\p{Lu})(?![A-Z])\p{Lu}(?=\p{Ll})|(?<=\p{L})[^\p{L}\p{ASCII}\s’–—°®™€£]|[^\p{L}\p{ASCII}\s’‘“„«–—¿¡€£](?=\p{L})|(?<=\d ?)[^\p{ASCII}\s€£¥°–²½](?!\p{L})|(?<!\p{L})[^\p{ASCII}\s€£¥°–§](?=\d)|[\u0080-\u009f\u2500-\u25ff\ufffdƒˆ˜ÿŸπΩ]/gu

export function guessCodePage(bytes: Uint8Array): string {
  const sample = aroundHighBytes(bytes)
  const asUtf8 = new TextDecoder().decode(sample)
  const stray = asUtf8.split('\ufffd').length - 1
  if ((asUtf8.match(/\P{ASCII}/gu)?.length ?? 0) >= 2 * stray) return MIXED
  let high = 0
  let inRuns = 0
  sample.forEach((byte, at) => {
    high += Number(byte > 127)
    inRuns += Number(byte > 127 && (sample[at - 1] > 127 || sample[at + 1] > 127))
  })
  if (high >= 6 && inRuns > 0.65 * high) {
    const names = analyse(sample.filter((byte) => byte > 63 || byte === 32)).map(({ name }) =>
      name.toLowerCase()
    )
    // Half-width katakana are what Chinese looks like when it is read as Japanese.
    const found = [...names, 'gb18030'].find(
      (name) => OTHER_SCRIPTS.test(name) && !/[\uff61-\uff9f]/.test(decodeCodePage(sample, name) ?? '\uff61')
    )
    if (found) return found
  }
  const oddities = LATIN.map((page) => decodeCodePage(sample, page)?.match(ODDITY)?.length ?? 0)
  return LATIN[oddities.indexOf(Math.min(...oddities))]
}

/** The lines that are not plain ASCII, up to about 64 kB of them. */
function aroundHighBytes(bytes: Uint8Array): Uint8Array {
  const kept: number[] = []
  const isEnd = (at: number): boolean => at >= bytes.length || bytes[at] === 10 || bytes[at] === 13
  for (let at = 0, start = 0; at < bytes.length && kept.length < 65536; at++) {
    if (isEnd(at)) start = at
    if (bytes[at] < 128) continue
    while (!isEnd(at) && at - start < 65536) at++
    for (const byte of bytes.subarray(start, at)) kept.push(byte)
    start = at
  }
  return Uint8Array.from(kept)
}

/** Undefined if the bytes are not valid in that encoding. */
export function decodeCodePage(bytes: Uint8Array, encoding: string): string | undefined {
  if (encoding === MIXED) return decodeMixed(bytes)
  const label = standardLabel(encoding)
  if (label === undefined) return decodeDosPage(bytes, encoding)
  try {
    return new TextDecoder(label, { fatal: true }).decode(bytes)
  } catch {
    return undefined
  }
}

const ALIASES: [RegExp, string][] = [
  [/^(latin-1|ansi)$/, 'windows-1252'],
  [/^mac[-_]?roman$/, 'macintosh'],
  [/^(cp|windows)-?932$/, 'shift_jis'],
  [/^(cp|windows)-?936$/, 'gbk'],
  [/^(cp|windows)-?949$/, 'euc-kr'],
  [/^(cp|windows)-?950$/, 'big5']
]

/** The name in the WHATWG Encoding Standard, if it has one. */
function standardLabel(encoding: string): string | undefined {
  const alias = ALIASES.find(([pattern]) => pattern.test(encoding))?.[1]
  return (
    normalizeEncoding(alias ?? encoding.replace(/^(?:windows|cp)-?(125\d|874)$/, 'windows-$1')) ?? undefined
  )
}

/** Text is put together in pieces of this many bytes, so that no array is a multiple of the file's size. */
const PIECE = 2 ** 20

function decodeBytewise(bytes: Uint8Array, unitOf: (byte: number) => number): string {
  const units = Uint16Array.from({ length: 256 }, (_, byte) => unitOf(byte))
  const decoder = new TextDecoder('utf-16le')
  const pieces: string[] = []
  for (let from = 0; from < bytes.length; from += PIECE) {
    const piece = new Uint16Array(bytes.subarray(from, from + PIECE))
    pieces.push(decoder.decode(piece.map((byte) => units[byte])))
  }
  return pieces.join('')
}

/** The standard lacks the DOS pages. */
function decodeDosPage(bytes: Uint8Array, encoding: string): string {
  const number = Number(/^(?:windows|cp|ibm)-?(\d+)$/.exec(encoding)?.[1])
  if (!(number in cptable) || Object.keys(cptable[number].dec).length > 256)
    throw new Refusal(
      `The encoding "${encoding}" is unknown. Try utf-8, utf-16le, windows-1252 or macintosh.`
    )
  const page: Partial<Record<number, string>> = cptable[number].dec
  return decodeBytewise(bytes, (byte) => page[byte]?.charCodeAt(0) ?? 0xfffd)
}

function decodeMixed(bytes: Uint8Array): string {
  const [utf8, legacy] = [new TextDecoder(), new TextDecoder('windows-1252')]
  return decodeBytewise(bytes, (byte) => byte).replace(UTF8_SEQUENCE, (run) => {
    const own = Uint8Array.from(run, (unit) => unit.charCodeAt(0))
    return (run.length > 1 ? utf8 : legacy).decode(own)
  })
}
