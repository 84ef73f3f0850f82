/** What follows from a table's own totals: they are set aside, checked, and tell which rows it counts. */
import { withMarks } from '../../../auction/money'
import { quoted } from '../../../auction/words'
import { agrees } from '../../evidence/arithmetic'
import type { Total } from '../../evidence/totals'
import { quote } from '../../tables/table'
import type { Shape } from '../shape'
import { rowAnswers, type RowAccount } from './row-account'

/** `governing` gives a row's amounts as they count, by bidder, which the stated totals are held against. */
export function recordTotals(
  shape: Shape,
  account: RowAccount,
  totals: readonly Total[],
  bidders: readonly string[],
  governing: (row: number) => readonly number[]
): void {
  const { table, notes } = shape
  const show = (amount: number): string => withMarks(amount.toFixed(2), '')
  for (const { entry, covers, isHeading, isAcrossSheets } of totals) {
    if (isHeading)
      account.others.set(entry.row, { use: 'kept', detail: "a section's heading, with its total" })
    else account.setAside(entry.row, isAcrossSheets ? 'a total of several sheets' : 'a total')
    for (const { row, isHidden } of covers) if (isHidden) account.totalled.add(row)
    for (const amount of entry.amounts) if (amount > 0) account.statedTotals.push(amount)
    if (
      isAcrossSheets ||
      covers.length === 0 ||
      /\b(incl?|inkl|including|with|gross|brutto|ttc)\b/i.test(entry.label)
    )
      continue
    const lines = covers.map(({ row }) => governing(row))
    const sums = entry.amounts.map((_, at) => lines.reduce((all, amounts) => all + (amounts[at] || 0), 0))
    const stating = [...entry.amounts.keys()].filter((at) => entry.amounts[at] > 0)
    const isLeftOut = (amounts: readonly number[]): boolean =>
      stating.some((at) => amounts[at] > 0) &&
      stating.every((at) => agrees(entry.amounts[at], sums[at] - (amounts[at] || 0), covers.length))
    const isRight = stating.every((at) => agrees(entry.amounts[at], sums[at], covers.length))
    const omitted = isRight || covers.length < 2 ? undefined : covers.find((_, at) => isLeftOut(lines[at]))
    if (omitted && !account.choices.kept.has(omitted.row)) {
      const message = `its own total leaves out row ${omitted.row + 1}. Should that count?`
      shape.ask(
        'row',
        message,
        quote(table, [omitted.row, entry.row]),
        rowAnswers(shape.sheet.written, [omitted.row])
      )
      continue
    }
    entry.amounts.forEach((stated, at) => {
      const sum = sums[at]
      if (!(stated > 0) || agrees(stated, sum, covers.length)) return
      const whose = bidders[at] ? ` of ${bidders[at]}` : ''
      notes.warn(
        'total',
        `${table.name}, row ${entry.row + 1}: ${quoted(entry.label || 'the total')}${whose} is stated as ${show(stated)}, but its lines come to ${show(sum)}. The lines count.`,
        { cells: quote(table, [entry.row]), topic: 'totals that differ from their lines' }
      )
    })
  }
}
