import type { WorkerHandle, WorkerOrder, WorkerReport, SpawnWorker } from './messages'

interface Member {
  readonly worker: WorkerHandle
  /** Orders not yet answered. */
  pending: number
  hear?: (report: WorkerReport) => void
}

/** The worker threads of one job. A thread that has finished its orders serves the next search too. */
export class WorkerPool {
  private members: Member[] = []
  private seats: Member[] = []
  private hear: (report: WorkerReport) => void = () => {}

  constructor(private readonly spawnWorker: SpawnWorker) {}

  get isIdle(): boolean {
    return this.seats.every((member) => member.pending === 0)
  }

  /** Starts a search, whose reports go to `hear`. */
  begin(hear: (report: WorkerReport) => void): void {
    this.hear = hear
  }

  send(seat: number, order: WorkerOrder): void {
    const member = this.seat(seat)
    member.pending++
    member.worker.send(order)
  }

  /** Has a thread ready for this seat, so that its start-up overlaps other work. */
  seat(seat: number): Member {
    if (seat in this.seats) return this.seats[seat]
    const spare = this.members.filter((member) => !member.hear)
    let member = spare.find(({ pending }) => pending === 0)
    if (!member && spare.length > 0) this.remove(spare[0])
    member ??= this.spawn()
    member.hear = this.hear
    this.seats[seat] = member
    return member
  }

  /** Ends the search. With `mayFinish`, busy threads are about to stop by themselves, and are kept. */
  end(mayFinish: boolean): void {
    for (const member of this.members) member.hear = undefined
    for (const member of this.members) if (member.pending > 0 && !mayFinish) this.remove(member)
    this.seats = []
  }

  dismiss(): void {
    for (const member of this.members) this.remove(member)
  }

  private remove(member: Member): void {
    member.pending = 0
    member.worker.terminate()
    this.members = this.members.filter((other) => other !== member)
  }

  private spawn(): Member {
    const member: Member = {
      pending: 0,
      worker: this.spawnWorker({
        report(report) {
          if (report.type === 'done') member.pending--
          member.hear?.(report)
        },
        crash: (message) => {
          this.remove(member)
          member.hear?.({ type: 'trouble', message: `A solver thread failed (${message}).` })
        }
      })
    }
    this.members.push(member)
    return member
  }
}
