import { plainSpelling } from '../tables/vocabulary'

const TENDER =
  /\b(suppliers?|vendors?|carriers?|contractors?|tenderers?|hauliers?|costs?|estimate|lanes?|lieferant|spediteur|kosten|fournisseur|transporteur|cout|proveedor|transportista|coste|costo)\b/

/** The first of these headers that a tender would have, and a sale would not. */
export function tenderWordIn(headers: readonly string[]): string | undefined {
  const sells = headers.some((header) =>
    /\b(buyers?|purchasers?|paddle|kaufer|acheteur|comprador)\b/.test(plainSpelling(header))
  )
  return sells ? undefined : headers.find((header) => TENDER.test(plainSpelling(header)))
}
