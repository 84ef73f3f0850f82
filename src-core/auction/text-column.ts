/** Many short strings held as one, so that a million of them cross between processes in a single copy. */
export interface TextColumn {
  readonly text: string
  readonly ends: Int32Array
}

export function textColumn(strings: readonly string[]): TextColumn {
  let end = 0
  return { text: strings.join(''), ends: Int32Array.from(strings, (one) => (end += one.length)) }
}

export function textAt({ text, ends }: TextColumn, index: number): string {
  return text.slice(index === 0 ? 0 : ends[index - 1], ends[index])
}

export function textsOf(column: TextColumn): string[] {
  return Array.from(column.ends, (_, index) => textAt(column, index))
}
