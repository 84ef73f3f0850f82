/** What the host asks of a session: the files that it was launched with, and its notices from then on. */
import type { Notice } from '../../src-core/shell/channels'
import { perform } from './actions'
import { openFiles } from './opening'
import type { Session } from './session.svelte'

export function listenToHost(session: Session): void {
  session.host.listen((notice) => hear(session, notice))
}

export function startSession(session: Session): Promise<void> {
  return session.attempt(async () => openFiles(session, (await session.lifecycle.start()) ?? []))
}

function hear(session: Session, notice: Notice): void {
  const { host, jobs, lifecycle } = session
  if (notice.type === 'job') jobs.hear(notice.id, notice.event)
  if (notice.type === 'command') perform(session, notice.command)
  if (notice.type === 'files') void session.attempt(() => openFiles(session, notice.files))
  if (notice.type === 'fault') session.report(notice.message)
  if (notice.type === 'closing') {
    void host.call('acknowledge', undefined)
    void session.attempt(() => (notice.isForced ? lifecycle.shutDown() : lifecycle.closeWindow()))
  }
}
