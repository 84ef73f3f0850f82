/** Small pieces of English that messages and reports share. */

export function showCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',')
}

/** "1 bid", "2,500 bids". */
export function counted(count: number, noun: string): string {
  return `${showCount(count)} ${noun}${count === 1 ? '' : 's'}`
}

export function quoted(text: string): string {
  const line = text.replace(/\p{Cc}+/gu, ' ')
  return `"${line.length > 80 ? `${line.slice(0, 79)}…` : line}"`
}

/** "A, B and C", or past `most`, "A, B and 7 more". */
export function listed(items: readonly string[], most = 12, joiner = 'and'): string {
  const shown =
    items.length > most ? [...items.slice(0, most), `${showCount(items.length - most)} more`] : items
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${joiner} ${shown.at(-1)}`
}

export function showSeconds(seconds: number): string {
  if (seconds < 0.9995) return `${Math.max(1, Math.round(seconds * 1000))} ms`
  return `${seconds.toFixed(seconds < 100 ? 1 : 0)} s`
}
