/** One page with no script and nothing to fetch. It prints as the PDF. */
import { showCount } from '../../auction/words'
import { Markup, markup } from '../markup'
import { columnCoinage, showCell } from '../numbers'
import type { Report, Section } from '../report'
import { PAGE_STYLE } from './page-style'

/** Rows of one table. The other formats hold them all. */
const MOST_ROWS = 5000
/** A table of up to this many rows is kept on one page, and a longer one starts with this many. */
const FEW_ROWS = 4
/** A table of more columns than this fits a printed page only in smaller type. */
const MANY_COLUMNS = 7

export function reportHtml(report: Report): string {
  const { title, subtitle, headline, facts, statements, charts, sections } = report
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}: ${subtitle}</title><style>${new Markup(PAGE_STYLE)}</style></head>
<body><main><header class="${charts.length > 1 && (sections.at(0)?.rows.length ?? 0) > 3 * FEW_ROWS && 'whole'}"><h1>${title}</h1><p class="faint">${subtitle}</p><p class="headline">${headline}</p>
${facts.length > 0 && markup`<dl>${facts.map(([label, value, kind]) => markup`<div><dt>${label}</dt><dd>${showCell(value, kind, report.coinage)}</dd></div>`)}</dl>`}
${statements.map((statement) => markup`<p>${statement}</p>`)}
${charts.map(({ title: caption, svg, isWide }) => markup`<figure class="${isWide && 'wide'}"><figcaption>${caption}</figcaption>${new Markup(svg)}</figure>`)}
</header>
${sections.map((section) => sectionHtml(report, section))}
</main></body></html>
`.text
}

/** Attributes stand in a line under their row, so that no number of them makes the page too narrow. */
function sectionHtml(report: Report, section: Section): Markup {
  const { title, note, rows, attributesFrom } = section
  const columns = section.columns.slice(0, attributesFrom)
  const shown = rows.slice(0, MOST_ROWS)
  const classes = columns.map(([, kind], at) => {
    if (kind !== 'text') return 'number'
    return at === 0 && columns.length > 3 && shown.every((row) => row[at].length <= 8) ? 'brief' : 'wordy'
  })
  const coinages = columns.map((_, at) => columnCoinage(shown, at, report.coinage))
  const line = (row: string[]): Markup => {
    const cells = columns.map(
      ([, kind], at) => markup`<td class="${classes[at]}">${showCell(row[at], kind, coinages[at])}</td>`
    )
    const attributes = section.columns.flatMap(([name], at) =>
      at >= columns.length && row[at] !== '' ? markup`<span>${name}: ${row[at]}</span> ` : []
    )
    if (attributes.length === 0) return markup`<tr>${cells}</tr>\n`
    return markup`<tr class="described">${cells}</tr><tr class="attributes"><td colspan="${columns.length}">${attributes}</td></tr>\n`
  }
  return markup`<section class="${shown.length <= 3 * FEW_ROWS && 'short'}"><h2>${title}</h2>${note && markup`<p class="faint">${note}</p>`}
<table class="${columns.length > MANY_COLUMNS && 'crowded'}"><thead><tr>${columns.map(([name], at) => markup`<th scope="col" class="${classes[at]}">${name}</th>`)}</tr></thead>
<tbody class="short">${shown.slice(0, FEW_ROWS).map(line)}</tbody><tbody>${shown.slice(FEW_ROWS).map(line)}</tbody></table>
${rows.length > shown.length && markup`<p class="faint">The first ${showCount(shown.length)} of ${showCount(rows.length)} rows. The XLSX and CSV reports hold them all.</p>`}</section>`
}
