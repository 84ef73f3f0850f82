import type { Notes } from '../notes'
import type { Table } from '../tables/table'
import { mayBeSameCurrency } from '../cells/currency'

/** The currencies met in one auction. There may be only one. */
export class CurrencyCheck {
  private readonly met = new Map<string, string>()

  constructor(private readonly notes: Notes) {}

  get currency(): string {
    return [...this.met.keys()].at(0) ?? ''
  }

  note(currency: string, table: Table, row: number): void {
    if (this.met.has(currency)) return
    const where = `${table.name}, row ${row + 1}`
    const clash = [...this.met].find(([other]) => !mayBeSameCurrency(currency, other))
    this.met.set(currency, where)
    if (clash)
      this.notes.errors.push({
        message: `${where}: this amount is in ${currency}, but one in ${clash[1]} is in ${clash[0]}. Convert all prices to one currency.`,
        table: table.name,
        row
      })
  }
}
