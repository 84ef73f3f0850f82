/** Many short strings held as one, so that a million of them cross between processes in a single copy. */
export interface TextColumn {
  readonly text: string
  readonly ends: Int32Array
}

export function textColumn(strings: readonly string[]): TextColumn {
  const ends = new Int32Array(strings.length)
  for (let at = 0, end = 0; at < ends.length; at++) {
    end += strings[at].length
    ends[at] = end
  }
  return { text: strings.join(''), ends }
}

export function textAt({ text, ends }: TextColumn, index: number): string {
  return text.slice(index === 0 ? 0 : ends[index - 1], ends[index])
}

export function textsOf(column: TextColumn): string[] {
  return Array.from(column.ends, (_, index) => textAt(column, index))
}
