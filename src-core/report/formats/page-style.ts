/** The style sheet of the HTML report, on screen and in print. */
export const PAGE_STYLE = `
@page { margin: 16mm 14mm 18mm }
* { box-sizing: border-box }
html { color-scheme: light; background: #fff }
body { max-width: 860px; margin: 0 auto; padding: 36px 32px; color: #1c2530; font: 14px/1.45 Inter, system-ui, "Segoe UI", sans-serif; overflow-wrap: anywhere; print-color-adjust: exact; -webkit-print-color-adjust: exact }
h1 { margin: 0; font-size: 1.7em; letter-spacing: -.01em }
h2 { margin: 1.9em 0 .4em; font-size: 1.15em; break-after: avoid }
p { margin: .45em 0 }
.faint, dt, th { color: #5b6675 }
h2 + p { break-after: avoid }
.headline { margin: 1em 0; padding: .7em 1em; border-left: 4px solid #1f6f5c; background: #eef5f2; font-size: 1.2em; font-weight: 600 }
dl { display: flex; flex-wrap: wrap; gap: .6em 2.4em; margin: 1em 0 }
dt { font-size: .86em }
dd { margin: 0; font-size: 1.15em; font-weight: 600; font-variant-numeric: tabular-nums }
figure { display: inline-block; vertical-align: top; width: 50%; margin: 1.2em 0 0; padding-right: 1.2em; break-inside: avoid }
figure.wide { display: block; width: 100%; padding: 0 }
figcaption { margin-bottom: .4em; font-weight: 600 }
table { width: 100%; border-collapse: collapse; font-size: .93em }
thead { break-inside: avoid; break-after: avoid }
tr, .short { break-inside: avoid }
th, td { padding: .35em .6em; border-bottom: 1px solid #d9dee5; text-align: left; vertical-align: top }
th { border-bottom-color: #8d97a5; font-weight: 600; overflow-wrap: normal }
th:first-child, td:first-child { padding-left: 0 }
.number, .brief { white-space: nowrap; width: 1% }
.number { text-align: right; font-variant-numeric: tabular-nums }
.described { break-after: avoid }
.described td { border-bottom: 0; padding-bottom: 0 }
.attributes td { padding-top: .1em; color: #5b6675; font-size: .9em }
.attributes span { margin-right: 1em }
.wordy { min-width: 9em }
.wordy:nth-child(6) { width: 30% }
.crowded { font-size: .82em }
.crowded th, .crowded td { padding-right: .2em }
.crowded .wordy { min-width: 7em }
.crowded .wordy:last-child { min-width: 10em }
@media print { body { max-width: none; padding: 0; font-size: 9.5pt } header.whole { break-after: page } header.whole + section h2 { margin-top: 0 } }
`
