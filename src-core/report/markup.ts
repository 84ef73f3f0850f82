/** Markup in which every value is escaped unless it is markup itself, so that users' text stays text. */
export class Markup {
  constructor(readonly text: string) {}
}

type Piece = Markup | string | number | false | undefined | readonly Piece[]

/** Control characters have no place in XML, and would make a spreadsheet refuse the file. */
export function printable(text: string): string {
  return text.replace(/(?![\t\n])[\p{Cc}\ufffe\uffff]/gu, ' ')
}

function render(piece: Piece): string {
  if (piece instanceof Markup) return piece.text
  if (typeof piece === 'object') return piece.map(render).join('')
  if (typeof piece === 'number') return String(Math.round(piece * 10) / 10)
  return piece ? printable(piece).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`) : ''
}

export function markup(strings: TemplateStringsArray, ...pieces: Piece[]): Markup {
  return new Markup(strings.map((text, at) => text + render(pieces[at])).join(''))
}
