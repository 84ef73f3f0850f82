/** Everything that leaves the window as a file, apart from saved work. */
import type { Job } from '../../src-core/jobs/protocol'
import { revisionUnder } from '../../src-core/project/project'
import type { Compared } from '../../src-core/report/comparison'
import { safeFileName } from '../../src-core/report/file-name'
import type { ModelFormat, PageFormat, ReportFormat } from '../../src-core/report/formats/names'
import type { Template } from '../../src-core/report/templates'
import type { Session } from './session.svelte'
import type { Work } from './work.svelte'

/** For pricing the losing bids of one report. */
const REPORT_SECONDS = 5

/** Undefined unless the scenario has an award for its present bids and terms: a stale one is never exported. */
export function reportJob(work: Work, format: ReportFormat): Job<'report'> | undefined {
  const run = work.currentRun(work.plan)
  if (!run) return undefined
  const { terms, award } = run
  const { auction, provenance } = revisionUnder(run.revision, terms)
  const scenario = work.draft.plans.length > 1 ? work.plan.name : undefined
  return {
    kind: 'report',
    request: {
      input: { title: work.title, scenario, auction, provenance, terms, award },
      format,
      seconds: REPORT_SECONDS
    }
  }
}

async function save(session: Session, name: string, ending: string, bytes: Uint8Array): Promise<void> {
  const saved = await session.host.call('saveFile', { name: `${safeFileName(name)}.${ending}`, bytes })
  if (saved) session.tell(`Exported ${saved.name}.`)
}

/** `preview` is the HTML report, if it has been written already. */
export async function exportReport(
  session: Session,
  work: Work,
  format: ReportFormat | 'pdf',
  preview?: Uint8Array
): Promise<void> {
  const job = reportJob(work, format === 'pdf' ? 'html' : format)
  if (!job) throw new Error('The award is out of date. Solve again before exporting.')
  const bytes =
    (job.request.format === 'html' && preview) ||
    (await session.jobs.run(job, { label: 'Writing the report' }))
  await save(session, `${work.title} ${format === 'zip' ? 'notices' : 'award'}`, format, bytes)
}

export async function exportComparison(
  session: Session,
  work: Work,
  scenarios: Compared[],
  format: PageFormat | 'pdf'
): Promise<void> {
  const { auction, provenance } = work.draft.revision
  const request = {
    title: work.title,
    auction,
    provenance,
    scenarios,
    format: format === 'pdf' ? 'html' : format
  }
  await save(
    session,
    `${work.title} scenarios`,
    format,
    await session.jobs.run({ kind: 'comparison', request }, { label: 'Writing the comparison' })
  )
}

export async function exportModel(session: Session, work: Work, format: ModelFormat): Promise<void> {
  const request = { auction: work.auction, terms: work.plan.terms, format }
  await save(
    session,
    work.title,
    format,
    await session.jobs.run({ kind: 'model', request }, { label: 'Writing the model' })
  )
}

export async function exportTemplate(
  session: Session,
  layout: Template,
  format: 'csv' | 'xlsx'
): Promise<void> {
  await save(
    session,
    layout === 'bidders' || layout === 'discounts' ? `Blank ${layout}` : `Blank bids, ${layout}`,
    format,
    await session.jobs.run(
      { kind: 'template', request: { layout, format } },
      { label: 'Writing the template' }
    )
  )
}
