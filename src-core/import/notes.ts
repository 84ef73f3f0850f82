import { showCount } from '../auction/words'
import type { Diagnostic } from './request'
import { columnLetters, type Table } from './tables/table'

/** Of warnings of one topic, this many are spelled out. */
const MOST_OF_A_TOPIC = 10

/** Collects what an import has to say, so that every fault is reported at once. */
export class Notes {
  /** Faults that skipping rows cannot mend. */
  readonly errors: Diagnostic[] = []
  readonly badRows: Diagnostic[] = []
  readonly changes: string[] = []
  hasGuessed = false
  private readonly topics = new Map<string, { messages: string[]; count: number }>()

  error(message: string, table?: Table): void {
    this.errors.push({ message: table ? `${table.name}: ${message}` : message, table: table?.name })
  }

  badRow(
    table: Pick<Table, 'name'>,
    row: number,
    message: string,
    column?: { at: number; name: string }
  ): void {
    const where = column ? `, column ${columnLetters(column.at)}${column.name && ` (${column.name})`}` : ''
    const text = `${table.name}, row ${row + 1}${where}: ${message}`
    this.badRows.push({ message: text, table: table.name, row, column: column?.at })
  }

  /** `topic` names a kind of warning that may come in great numbers, in the plural. */
  warn(message: string, topic = message): void {
    const entry = this.topics.get(topic) ?? { messages: [], count: 0 }
    this.topics.set(topic, entry)
    if (!entry.messages.includes(message) && entry.count++ < MOST_OF_A_TOPIC) entry.messages.push(message)
  }

  /** A warning about how the file was read, which the user should confirm. */
  guess(message: string, topic?: string): void {
    this.hasGuessed = true
    this.warn(message, topic)
  }

  warnings(): string[] {
    return [...this.topics].flatMap(([topic, { messages, count }]) =>
      count > messages.length ? [...messages, `There are ${showCount(count)} ${topic} in all.`] : messages
    )
  }
}
