/** In a matrix or a grid any column of numbers could pass for a lot or a bidder. These tell which do. */
import type { Profile } from './profile'
import { textOf } from './table'

export interface KnownLots {
  has(name: string): boolean
  /** Whether a lots table has named them all. */
  isClosed: boolean
}

export function isLotColumn(profile: Profile, known: KnownLots): boolean {
  const { name, heading } = profile.column
  if (name === '') return false
  if (known.has(name)) return true
  if (heading.meaning && heading.isExact) {
    const mayBeName = heading.meaning === 'lots' || heading.meaning === 'bundle' || heading.isWeak
    return Boolean(mayBeName) && profile.cells.length > 0 && profile.isYesOrNo
  }
  if (profile.isYesOrNo) return true
  if (heading.meaning && heading.meaning !== 'lots' && !heading.isNumbered) return false
  return profile.isMostlyTicks || profile.mayBeMistyped
}

/** A column whose name only may mean something else is set aside if it is this far from the others in size. */
const OUT_OF_SCALE = 8

export function bidderColumns(profiles: readonly Profile[]): Profile[] {
  const possible = profiles.filter(
    ({ column: { name, heading }, cells, hasAmounts, declines, mayBeMistyped }) => {
      const isOther = heading.meaning && heading.isExact && !['bidder', 'lots'].includes(heading.meaning)
      const isOtherPrice = heading.meaning === 'other' && /price|cost|rate|preis|prix|precio/i.test(name)
      const isDates =
        cells.length > 0 && cells.every((cell) => typeof cell === 'object' && cell.kind === 'date')
      const isErrors = cells.some((cell) => /^[#=]/.test(textOf(cell)))
      return (
        name !== '' &&
        !isOther &&
        !isOtherPrice &&
        !isDates &&
        (hasAmounts || isErrors || declines || mayBeMistyped)
      )
    }
  )
  const isDoubtful = ({ column: { heading } }: Profile): boolean =>
    heading.meaning === 'other' ||
    heading.meaning === 'quantity' ||
    (heading.meaning === 'lots' && heading.isExact)
  const sizes = possible.flatMap((profile) => (isDoubtful(profile) ? [] : profile.medianAmount || []))
  const [least, most] = [Math.min(...sizes) / OUT_OF_SCALE, Math.max(...sizes) * OUT_OF_SCALE]
  return possible.filter(
    (profile) =>
      !isDoubtful(profile) ||
      sizes.length === 0 ||
      !(profile.medianAmount < least || profile.medianAmount > most)
  )
}
