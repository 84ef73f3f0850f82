/** Bytes to text. What the file marks or proves about its encoding is believed; anything else is a stated guess. */
import { Refusal } from '../../auction/refusal'

export interface Decoded {
  text: string
  encoding: string
  isGuess: boolean
}

const BYTE_ORDER_MARKS: [string, number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]]
]

export function startsWith(bytes: Uint8Array, start: readonly number[]): boolean {
  return start.every((byte, at) => bytes[at] === byte)
}

export async function decode(file: string, bytes: Uint8Array, wanted?: string): Promise<Decoded> {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => startsWith(bytes, mark))?.[0]
  const known = marked ?? wanted?.toLowerCase() ?? unmarkedUtf16(bytes)
  if (known?.startsWith('utf-32'))
    throw new Refusal(`${file} is saved as UTF-32, which cannot be read. Save it as UTF-8.`)
  let encoding = known ?? 'utf-8'
  let text = /^utf-?(8|16)/.test(encoding) ? strictly(bytes, encoding) : undefined
  const isGuess = text === undefined && known === undefined
  if (text === undefined && !known?.startsWith('utf')) {
    const legacy = await import('./code-pages')
    encoding = known ?? legacy.guessCodePage(bytes)
    text = legacy.decodeCodePage(bytes, encoding)
  }
  if (text === undefined)
    throw new Refusal(`${file} is not valid ${encoding} text. It is damaged, or saved in another encoding.`)
  // DOS ends a text file with Ctrl-Z, and some programs pad it with zeros.
  let end = text.length
  while (end > 0 && '\0\x1a'.includes(text[end - 1])) end--
  text = text.slice(0, end)
  if (text.includes('\0'))
    throw new Refusal(
      `${file} holds zero bytes, so it is damaged, or is not a text file or a workbook. Save the bids as CSV, xlsx, xls or ods.`
    )
  return { text, encoding, isGuess }
}

function strictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding.replace(/^utf-?(\d+)-?(le|be)?.*/, 'utf-$1$2'), { fatal: true }).decode(
      bytes
    )
  } catch {
    return undefined
  }
}

/** Digits, separators and line ends have a zero byte each in UTF-16, always on the same side. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, 4096)
  const zeros = [0, 0]
  sample.forEach((byte, at) => {
    zeros[at % 2] += Number(byte === 0)
  })
  const [even, odd] = zeros
  if (Math.max(even, odd) < sample.length / 10 || Math.min(even, odd) * 4 >= Math.max(even, odd))
    return undefined
  return odd > even ? 'utf-16le' : 'utf-16be'
}
