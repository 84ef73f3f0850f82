export const PAGE_FORMATS = ['html', 'xlsx', 'csv'] as const
export type PageFormat = (typeof PAGE_FORMATS)[number]

/** `zip` holds a notice for each bidder. */
export const REPORT_FORMATS = [...PAGE_FORMATS, 'json', 'zip'] as const
export type ReportFormat = (typeof REPORT_FORMATS)[number]

export const MODEL_FORMATS = ['lp', 'mps', 'cats'] as const
export type ModelFormat = (typeof MODEL_FORMATS)[number]
