import { randomUUID } from 'node:crypto'
import { app, BrowserWindow, session } from 'electron'
import { confine } from './security'

const ADDRESS = 'lotwise://report/'
const FOOTER =
  '<div style="width:100%;margin:0 10.5mm;display:flex;justify-content:space-between;font:8px sans-serif;color:#5b6675">' +
  '<span class="title"></span><span><span class="pageNumber"></span> / <span class="totalPages"></span></span></div>'

/** Prints a report in a hidden window that can run no script and load nothing else. */
export async function printPdf(html: Uint8Array): Promise<Uint8Array> {
  const own = session.fromPartition(randomUUID())
  confine(own, (url) => url === ADDRESS)
  own.protocol.handle(
    'lotwise',
    () => new Response(Buffer.from(html), { headers: { 'Content-Type': 'text/html; charset=utf-8' } })
  )
  const window = new BrowserWindow({
    show: false,
    webPreferences: { session: own, sandbox: true, javascript: false }
  })
  try {
    await window.loadURL(ADDRESS)
    return await window.webContents.printToPDF({
      pageSize: ['US', 'CA', 'MX'].includes(app.getLocaleCountryCode()) ? 'Letter' : 'A4',
      printBackground: true,
      displayHeaderFooter: true,
      headerTemplate: '<span></span>',
      footerTemplate: FOOTER
    })
  } finally {
    window.destroy()
    own.protocol.unhandle('lotwise')
  }
}
