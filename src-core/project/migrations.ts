/** Brings the content of an older saved file up to the present format. What is not named here passes unchanged. */
import * as z from 'zod'

const withoutAttributes = z.looseObject({}).transform((table) => ({ ...table, attributes: [] }))

/** Format 1 had one sheet at most, warnings in words alone, and no attributes or account. */
const FORMAT_1 = z.looseObject({
  source: z.looseObject({
    options: z
      .looseObject({ sheet: z.string().optional() })
      .transform(({ sheet, ...rest }) => (sheet === undefined ? rest : { ...rest, sheets: [sheet] }))
  }),
  revisions: z.array(
    z.looseObject({
      auction: z.looseObject({ lots: withoutAttributes, bids: withoutAttributes }),
      provenance: z
        .looseObject({
          warnings: z.array(z.string().transform((message) => ({ kind: 'other', message, cells: [] })))
        })
        .transform((provenance) => ({ ...provenance, account: [] }))
    })
  )
})

export function migrate(content: unknown, version: number): unknown {
  return version === 1 ? FORMAT_1.parse(content) : content
}
