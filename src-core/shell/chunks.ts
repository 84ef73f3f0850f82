/**
 * Sending a large auction to the main process in one message would hold up the window. Its long arrays go
 * ahead in chunks, and the message names them by number.
 */
export interface Chunk {
  array: number
  bytes: Uint8Array
}

const CHUNK_BYTES = 2 ** 19

const TYPES = { Uint8Array, Int32Array, Float64Array }

interface Receipt {
  sentAhead: number
  type: keyof typeof TYPES
}

/** A copy of `value` with what `replace` gives in place of its parts. Parts that were shared stay shared. */
function rewrite(
  value: unknown,
  replace: (part: object) => object | undefined,
  copies = new Map<object, unknown>()
): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (!copies.has(value)) {
    const copy = (part: unknown): unknown => rewrite(part, replace, copies)
    const copyParts = (): object =>
      Array.isArray(value)
        ? value.map(copy)
        : Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copy(part)]))
    copies.set(value, replace(value) ?? (ArrayBuffer.isView(value) ? value : copyParts()))
  }
  return copies.get(value)
}

let lastArray = 0

export function unbundle(value: unknown): { rest: unknown; chunks: Iterable<Chunk> } {
  const arrays: Chunk[] = []
  const rest = rewrite(value, (part): Receipt | undefined => {
    if (!ArrayBuffer.isView(part) || part.byteLength < CHUNK_BYTES / 8) return undefined
    lastArray++
    arrays.push({ array: lastArray, bytes: new Uint8Array(part.buffer, part.byteOffset, part.byteLength) })
    return {
      sentAhead: lastArray,
      type:
        part instanceof Int32Array
          ? 'Int32Array'
          : part instanceof Float64Array
            ? 'Float64Array'
            : 'Uint8Array'
    }
  })
  function* chunks(): Generator<Chunk> {
    for (const { array, bytes } of arrays)
      for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
        yield { array, bytes: bytes.slice(at, at + CHUNK_BYTES) }
  }
  return { rest, chunks: chunks() }
}

/** Holds chunks until the message that they belong to comes. */
export class Depot {
  private readonly held = new Map<number, Uint8Array[]>()

  receive({ array, bytes }: Chunk): void {
    const chunks = this.held.get(array)
    if (chunks) chunks.push(bytes)
    else this.held.set(array, [bytes])
  }

  /** What it gives is still to be validated. */
  bundle(rest: unknown): unknown {
    return rewrite(rest, (part) => {
      const { sentAhead, type } = part as Receipt
      const chunks = this.held.get(sentAhead)
      if (!chunks || !Object.hasOwn(TYPES, type)) return undefined
      this.held.delete(sentAhead)
      const whole = new Uint8Array(chunks.reduce((length, bytes) => length + bytes.length, 0))
      chunks.forEach((bytes, at) => whole.set(bytes, at * CHUNK_BYTES))
      return new TYPES[type](whole.buffer)
    })
  }

  clear(): void {
    this.held.clear()
  }
}
