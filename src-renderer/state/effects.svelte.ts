/** Whether the rules of an award bind, and what they cost. A finding is kept with its award, so it is never shown for another. */
import type { Award } from '../../src-core/award/award'
import type { RuleEffect } from '../../src-core/award/rule-effect'
import { auctionOf, type Run } from '../../src-core/project/project'
import { messageOf, Stopped, type JobRunner } from './jobs.svelte'

/** Nobody has asked whether the rules bind, so that search is short, and does not grow with a long list of them. */
const BINDING_SECONDS_EACH = 3
const MOST_BINDING_SECONDS = 12

export interface Finding {
  effect?: RuleEffect
  fault?: string
  isPending: boolean
}

export class Effects {
  private findings = $state.raw<{ award: Award; rule: number; finding: Finding }[]>([])
  private watching = new AbortController()

  constructor(private readonly jobs: Pick<JobRunner, 'run'>) {}

  of({ award }: Run, rule: number): Finding {
    const known = this.findings.find((one) => one.award === award && one.rule === rule)
    return known?.finding ?? { isPending: true }
  }

  /** Finds in the background which rules bind. It returns a function that abandons this, and any search for a cost. */
  watch(run: Run): () => void {
    const watching = new AbortController()
    this.watching = watching
    const open = [...run.terms.rules.keys()].filter((rule) => !this.of(run, rule).effect)
    if (open.length > 0) void this.find(run, open, false)
    return () => watching.abort()
  }

  findCost(run: Run, rule: number): Promise<void> {
    return this.find(run, [rule], true)
  }

  forget(): void {
    this.findings = []
  }

  private async find(run: Run, rules: number[], wantsCost: boolean): Promise<void> {
    const { terms, award } = run
    const { signal } = this.watching
    const seconds = wantsCost
      ? terms.timeLimit
      : Math.min(BINDING_SECONDS_EACH * rules.length, MOST_BINDING_SECONDS)
    const request = { auction: auctionOf(run), terms, award, rules, wantsCost, seconds }
    const label = wantsCost ? `Solving without rule ${rules[0] + 1}` : undefined
    const noteAll = (changes: Partial<Finding>): void => {
      for (const rule of rules) this.note(run, rule, changes)
    }
    const abandon = (): void => noteAll({ isPending: false })
    noteAll({ isPending: true, fault: undefined })
    signal.addEventListener('abort', abandon)
    try {
      const effects = await this.jobs.run({ kind: 'effects', request }, { label, signal })
      for (const effect of effects) this.note(run, effect.rule, { effect, isPending: false })
    } catch (error) {
      // By the time that an abandoned search has ended, another may be at work on these rules.
      if (!signal.aborted)
        noteAll({ isPending: false, fault: error instanceof Stopped ? undefined : messageOf(error) })
    } finally {
      signal.removeEventListener('abort', abandon)
    }
  }

  private note(run: Run, rule: number, changes: Partial<Finding>): void {
    const finding = { ...this.of(run, rule), ...changes }
    const others = this.findings.filter((one) => one.award !== run.award || one.rule !== rule)
    this.findings = [...others, { award: run.award, rule, finding }]
  }
}
