/** How columns of names relate. Each is given as its folded cells, row by row, and an empty one is no name. */

export type Keys = readonly string[]

/** The columns as one, which is empty where the first is. */
export function joinKeys(...columns: Keys[]): string[] {
  return (columns[0] ?? []).map((first, row) => first && columns.map((keys) => keys[row]).join('\0'))
}

/** The rows of each name that stands more than once. */
export function repeatedRows(keys: Keys): number[][] {
  const firstRow = new Map<string, number>()
  const groups = new Map<string, number[]>()
  keys.forEach((key, row) => {
    const first = firstRow.get(key)
    if (first === undefined) firstRow.set(key, row)
    else if (groups.has(key)) groups.get(key)?.push(row)
    else if (key !== '') groups.set(key, [first, row])
  })
  return [...groups.values()]
}

export function repeats(keys: Keys): boolean {
  const seen = new Set<string>()
  for (const key of keys) {
    if (seen.has(key)) return true
    if (key !== '') seen.add(key)
  }
  return false
}

const valuesIn = (values: Keys, rows: readonly number[]): string[] =>
  rows.map((row) => values[row]).filter(Boolean)

/** Whether some rows share a key, and those that do always share their value too. */
export function isConstantWithin(values: Keys, keys: Keys): boolean {
  const groups = repeatedRows(keys).map((rows) => valuesIn(values, rows))
  return groups.some((group) => group.length > 1) && groups.every((group) => new Set(group).size <= 1)
}

/** Whether there are such groups of rows, and within each every row has a value of its own. */
export function tellsApart(values: Keys, groups: readonly (readonly number[])[]): boolean {
  return groups.length > 0 && groups.every((rows) => new Set(valuesIn(values, rows)).size === rows.length)
}

/** Whether the two columns name the same things, as an id and a name do. */
export function isOneToOne(a: Keys, b: Keys): boolean {
  const rows = [...a.keys()].filter((row) => a[row] !== '' && b[row] !== '')
  const count = (keyOf: (row: number) => string): number => new Set(rows.map(keyOf)).size
  const pairs = count((row) => `${a[row]}\0${b[row]}`)
  return pairs === count((row) => a[row]) && pairs === count((row) => b[row])
}

/** Whether some value is used by more than one of the `owners`, as a contract is by its bidders and a bid's id is not. */
export function isSharedBy(values: Keys, owners: Keys): boolean {
  return repeatedRows(values).some((rows) => new Set(valuesIn(owners, rows)).size > 1)
}

/** Whether bidders leave out lines of the table, but none of a part in which they bid at all. */
export function explainsGaps(parts: Keys, bidders: Keys, lines: Keys): boolean {
  const isComplete = (groups: Keys): boolean => {
    const seen = new Map<string, { bidders: Set<string>; lines: Set<string>; pairs: Set<string> }>()
    lines.forEach((line, row) => {
      if (line === '' || bidders[row] === '') return
      const group = seen.get(groups[row]) ?? { bidders: new Set(), lines: new Set(), pairs: new Set() }
      seen.set(groups[row], group)
      group.bidders.add(bidders[row])
      group.lines.add(line)
      group.pairs.add(`${bidders[row]}\0${line}`)
    })
    const all = [...seen.values()]
    return all.every(
      (group) => group.lines.size > 1 && group.pairs.size === group.bidders.size * group.lines.size
    )
  }
  return isConstantWithin(parts, lines) && !isComplete(lines.map(() => '')) && isComplete(parts)
}
