/** The ways in which bids come into the window, or change there. */
import { DEFAULT_TERMS, type Direction } from '../../src-core/auction/terms'
import { counted } from '../../src-core/auction/words'
import type { BidEdit, ImportRequest } from '../../src-core/import/request'
import { isProjectFile, type Revision } from '../../src-core/project/project'
import { followBids } from '../../src-core/project/revise'
import type { PickedFile } from '../../src-core/shell/channels'
import { loadExample, type Example } from './examples'
import { Intake, withFiles } from './intake.svelte'
import type { Session } from './session.svelte'
import { Work } from './work.svelte'

/** Lots or bundles on their own join what is open. Anything else replaces it. */
export async function openFiles(session: Session, files: PickedFile[]): Promise<void> {
  if (files.length === 0) return
  const saved = files.find(({ name }) => isProjectFile(name))
  if (saved && files.length > 1) throw new Error('Open a saved auction on its own, without other files.')
  if (saved) {
    const work = new Work(
      await session.jobs.run(
        { kind: 'unpack', request: { name: saved.name, bytes: saved.bytes } },
        { label: 'Opening' }
      ),
      true
    )
    work.ticket = saved.ticket
    return session.replaceWork(work)
  }
  if (new Set(files.map(({ name }) => name)).size < files.length)
    throw new Error(
      'Two of these files have the same name. Rename one, so that their bids can be told apart.'
    )
  if (session.intake?.lacksBids) return addFiles(session, files)
  const intake = await Intake.read(session.jobs, withFiles({ files: [], options: {} }, files), false)
  return intake.lacksBids && (session.intake ?? session.work)
    ? addFiles(session, files)
    : offer(session, intake)
}

export async function addFiles(session: Session, files: PickedFile[], replacesBids = false): Promise<void> {
  const { intake, work } = session
  const old = intake?.request ?? work?.draft.source
  if (!old || files.length === 0) return
  const request = withFiles(old, files, replacesBids)
  const hasSameRows = !replacesBids && old.files.every((file) => request.files.includes(file))
  const added = await Intake.read(
    session.jobs,
    hasSameRows ? request : { ...request, edits: [] },
    intake?.revises ?? true
  )
  // Edits go by bid id, and ids change when rows move or a second table of bids joins.
  const keepsIds =
    hasSameRows &&
    added.result.tables.every(
      ({ name, kind }) => kind !== 'bids' || !files.some((file) => name.startsWith(file.name))
    )
  if (!keepsIds && old.edits?.length) {
    if (added.request.edits?.length) await added.change({ edits: [] })
    session.tell(
      `${counted(old.edits.length, 'edit')} made by hand cannot be carried over to the new rows. Make ${old.edits.length > 1 ? 'them' : 'it'} again if need be.`
    )
  }
  return offer(session, added, Object.keys(old.mappings ?? {}).length > 0)
}

export async function reviewSource(session: Session, work: Work): Promise<void> {
  session.intake = await Intake.read(session.jobs, work.draft.source, true)
}

export async function answerDirection(session: Session, intake: Intake, direction: Direction): Promise<void> {
  const isFirst = intake.lacksDirection
  await intake.setDirection(direction)
  if (isFirst && session.intake === intake)
    await offer(session, intake, Object.keys(intake.request.mappings ?? {}).length > 0)
}

/** A clean list goes straight on. */
async function offer(session: Session, intake: Intake, needsReview = false): Promise<void> {
  if (intake.revision && !intake.result.needsReview && !needsReview) await accept(session, intake)
  else session.intake = intake
}

export async function accept(session: Session, intake: Intake): Promise<void> {
  const { revision, source } = intake
  if (!revision) return
  if (intake.revises && session.work) return revise(session, session.work, source, revision)
  const title = (source.files.find(({ holds }) => !holds) ?? source.files[0]).name.replace(/\.\w{2,4}$/, '')
  const { direction = 'sell', ...answers } = source.options
  const terms = { ...DEFAULT_TERMS, direction, ...(answers.awardBy && { awardBy: answers.awardBy }) }
  const isUntouched = Object.keys({ ...source.mappings, ...answers }).length === 0
  await session.replaceWork(
    new Work({ title, source, revision, scenarios: [{ name: 'Base case', terms, runs: [] }] }, isUntouched)
  )
}

async function revise(
  session: Session,
  work: Work,
  source: ImportRequest,
  revision: Revision
): Promise<void> {
  const [before, after] = [work.draft.revision.auction, revision.auction]
  const changes = await session.jobs.run(
    { kind: 'changes', request: { before, after } },
    { label: 'Comparing the bids' }
  )
  const { awardBy } = source.options
  const isNewBasis = awardBy !== undefined && awardBy !== work.draft.source.options.awardBy
  const plans = work.draft.plans.map((plan) => {
    // The id of a bid for a whole contract is its bidder's name, which does not move.
    const rules =
      plan.terms.awardBy === 'whole'
        ? plan.terms.rules
        : plan.terms.rules.map((rule) => followBids(rule, before, after, changes))
    return { ...plan, terms: { ...plan.terms, rules, ...(isNewBasis && { awardBy }) } }
  })
  work.change({ source, revision, plans })
  session.intake = undefined
  session.view = 'bids'
  session.tell(
    changes.count === 0
      ? 'The files were read again, and no bid changed.'
      : `${counted(changes.count, 'bid')} changed. The scenarios are kept.`,
    changes.lines
  )
}

/** Rejects with the reason if the auction could not be read with that edit. */
export async function editBid(session: Session, work: Work, edit: BidEdit): Promise<void> {
  const old = work.draft.source
  const intake = await Intake.read(
    session.jobs,
    { ...old, edits: [...(old.edits ?? []).filter(({ id }) => id !== edit.id), edit] },
    true
  )
  const { errors } = intake.result
  if (errors.length > 0) throw new Error(errors[0].message)
  if (work.draft.source !== old) throw new Error('The bids changed meanwhile. Make this edit again.')
  // Sheets that an earlier version read without a word may raise questions now.
  if (intake.revision) work.change({ source: intake.request, revision: intake.revision })
  else session.intake = intake
}

/** A 0 or a quantity means something else in a tender, so the files are checked again first. */
export async function setDirection(session: Session, work: Work, direction: Direction): Promise<void> {
  const { source } = work.draft
  work.setTerms({ direction })
  if (direction === 'sell' || source.options.direction === 'buy') return
  const intake = await Intake.read(
    session.jobs,
    { ...source, options: { ...source.options, direction } },
    true
  )
  if (intake.revision?.provenance.skipped.length !== work.draft.revision.provenance.skipped.length)
    session.intake = intake
}

export async function openExample(session: Session, example: Example): Promise<void> {
  const { files, rules } = await loadExample(example)
  const terms = { ...DEFAULT_TERMS, ...example.terms }
  const { revision, source, result } = await Intake.read(
    session.jobs,
    { files, options: { direction: terms.direction, awardBy: terms.awardBy } },
    false
  )
  if (!revision) throw new Error([...result.errors, ...result.questions][0].message)
  const scenarios = [
    { name: 'Base case', terms, runs: [] },
    ...(terms.awardBy === 'whole'
      ? [{ name: 'By lines', terms: { ...terms, awardBy: 'lines' as const }, runs: [] }]
      : []),
    ...(rules ? [{ name: 'With rules', terms: { ...terms, rules }, runs: [] }] : [])
  ]
  await session.replaceWork(
    new Work({ title: `${example.title} (made up)`, source, revision, scenarios }, true)
  )
}
