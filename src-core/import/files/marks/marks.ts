/**
 * What a workbook knows of its cells and SheetJS does not report. Each format has a scanner that looks for
 * these marks alone, and leaves the values to SheetJS.
 */
import { Parser } from 'htmlparser2'

export type Place = [row: number, column: number]

export interface Marks {
  struck: Place[]
  /** Formulas that have no saved value, or only a placeholder. */
  uncalculated: Place[]
  /** Where these are left out, SheetJS has them right. */
  hiddenRows?: number[]
  hiddenColumns?: number[]
  isHidden?: boolean
}

export const noMarks = (): Marks => ({ struck: [], uncalculated: [] })

export type Attributes = Partial<Record<string, string>>

interface Visitor {
  open(tag: string, attributes: Attributes): void
  close?(tag: string): void
  text?(text: string): void
}

/** Tags and attributes are given without their namespace prefixes, which writers choose freely. */
export function walkXml(xml: string, visitor: Visitor): void {
  const local = (name: string): string => name.slice(name.indexOf(':') + 1)
  new Parser(
    {
      onopentag(tag, written) {
        const attributes: Attributes = {}
        for (const name in written) attributes[local(name)] ??= written[name]
        visitor.open(local(tag), attributes)
      },
      onclosetag: (tag) => visitor.close?.(local(tag)),
      ontext: (text) => visitor.text?.(text)
    },
    { xmlMode: true }
  ).end(xml)
}

export function isTrue(value: string | undefined): boolean {
  return value === '1' || value === 'true'
}
