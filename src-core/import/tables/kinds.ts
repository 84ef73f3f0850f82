/** Which of the opened tables hold the bids, the bundles and the lots. */
import { fold, nearest } from '../../auction/names'
import { Refusal } from '../../auction/refusal'
import { listed, quoted } from '../../auction/words'
import type { Notes } from '../notes'
import type { InputFile, TableKind } from '../request'
import type { Survey } from './survey'
import { readHeading } from './vocabulary'

/** The kind of each table of one file. */
export function kindsOf(
  file: InputFile,
  surveys: Survey[],
  sheet: string | undefined,
  notes: Notes
): TableKind[] {
  const wanted = file.holds
  const isNamed = ({ table }: Survey): boolean =>
    sheet !== undefined && fold(table.sheet ?? '') === fold(sheet)
  const sheets = surveys.flatMap(({ table }) => table.sheet ?? [])
  if (
    sheet !== undefined &&
    wanted !== 'lots' &&
    wanted !== 'bundles' &&
    sheets.length > 0 &&
    !surveys.some(isNamed)
  )
    throw new Refusal(
      `${file.name} has no sheet ${quoted(sheet)}. The nearest is ${quoted(nearest(sheet, sheets) ?? '')}.`
    )
  const filled = surveys.filter(({ header }) => header.columns.length > 0)
  if (filled.length === 0) throw new Refusal(`${file.name} is empty.`)

  const kinds = new Map(filled.map((survey) => [survey, guess(survey, filled.length > 1)]))
  const having = (kind: TableKind): Survey[] => filled.filter((survey) => kinds.get(survey) === kind)
  if (wanted === 'lots' || wanted === 'bundles') {
    const chosen = having(wanted).at(0) ?? filled[0]
    for (const survey of filled) kinds.set(survey, survey === chosen ? wanted : 'unused')
  } else if (!surveys.some(({ mapping }) => mapping.kind === 'bids')) {
    const rivals = having('bids').filter(({ mapping }) => !mapping.kind)
    const titled = rivals.filter((survey) => titleKind(survey) === 'bids')
    const best = titled.length > 0 ? titled : rivals
    const fallback =
      filled.find((survey) => survey.guessKind() === 'bids') ?? having('unused').at(0) ?? filled[0]
    const chosen =
      filled.find(isNamed) ??
      best.at(0) ??
      (wanted || (filled.length === 1 && having('unused').length === 1) ? fallback : undefined)
    const names = (some: Survey[]): string => listed(some.map(({ table }) => quoted(table.sheet ?? '')))
    const others = rivals.filter((survey) => survey !== chosen)
    for (const survey of others) kinds.set(survey, 'unused')
    if (chosen) kinds.set(chosen, 'bids')
    if (chosen && !isNamed(chosen) && best.length > 1)
      notes.error(`${file.name}: the sheets ${names(best)} could each hold the bids. Choose one (--sheet).`)
    else if (chosen && !isNamed(chosen) && others.length > 0)
      notes.guess(
        `${file.name}: the bids were read from the sheet ${names([chosen])}, and not from ${names(others)}.`
      )
  }
  const unread =
    wanted === 'lots' || wanted === 'bundles'
      ? []
      : having('unused').filter((survey) => !survey.mapping.kind && survey.guessKind() !== 'bids')
  if (unread.length > 0)
    notes.warn(
      `${file.name}: nothing was taken from ${listed(unread.map(({ table }) => `the sheet ${quoted(table.sheet ?? '')}`))}.`
    )
  return surveys.map((survey) => survey.mapping.kind ?? kinds.get(survey) ?? 'unused')
}

function guess(survey: Survey, isOneOfSeveral: boolean): TableKind {
  const kind = survey.guessKind()
  if (!isOneOfSeveral) return kind
  if (survey.table.isHidden) return kind === 'bids' ? 'unused' : kind
  const isPlainlyBids =
    kind === 'bids' &&
    survey.header.columns.some(({ heading }) => heading.meaning === 'bidder' && !heading.isWeak)
  return isPlainlyBids ? kind : (titleKind(survey) ?? kind)
}

function titleKind({ table }: Survey): TableKind | undefined {
  const { meaning, isExact } = readHeading(table.sheet ?? '')
  if (!isExact) return undefined
  if (meaning === 'lots' || meaning === 'reserve') return 'lots'
  return meaning === 'bundle' ? 'bundles' : meaning === 'bid' ? 'bids' : undefined
}
