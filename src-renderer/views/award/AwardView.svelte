<script lang="ts">
  import { Play } from '@lucide/svelte'
  import { bidCount } from '../../../src-core/auction/auction'
  import { hasWinners, isProvisional } from '../../../src-core/award/award'
  import {
    headline,
    savingsSentence,
    STATUS_NAMES,
    statusSentence,
    tieSentence
  } from '../../../src-core/report/wording'
  import {
    adjustmentSentence,
    baselineSentence,
    discountSentence
  } from '../../../src-core/report/sourcing-figures'
  import Empty from '../../parts/Empty.svelte'
  import Later from '../../parts/Later.svelte'
  import Notes from '../../parts/Notes.svelte'
  import { toneOf } from '../../parts/status'
  import { auctionOf, revisionUnder } from '../../../src-core/project/project'
  import { perform } from '../../state/actions'
  import type { Session } from '../../state/session.svelte'
  import type { Work } from '../../state/work.svelte'
  import Convergence from './Convergence.svelte'
  import LotMap from './LotMap.svelte'
  import Revenue from './Revenue.svelte'
  import Tables from './Tables.svelte'

  /** Up to here the tables take a few milliseconds, and come with the headline, so that a key finds what it says. */
  const MOST_BIDS_AT_ONCE = 20_000

  const { session, work }: { session: Session; work: Work } = $props()
  const live = $derived(session.solving.live?.planId === work.plan.id ? session.solving.live : undefined)
  const run = $derived(live ? live.run : work.shownRun(work.plan))
  const decided = $derived(run && { auction: auctionOf(run), terms: run.terms, award: run.award })
  const isStale = $derived(run !== undefined && !work.isCurrent(run, work.plan))

  const sums = $derived(
    decided && hasWinners(decided.award)
      ? [baselineSentence(decided), discountSentence(decided), adjustmentSentence(decided)].filter(Boolean)
      : []
  )

  const incomplete = $derived(
    run
      ? revisionUnder(run.revision, run.terms).provenance.warnings.flatMap(({ kind, message }) =>
          kind === 'incomplete' ? message : []
        )
      : []
  )

  // The bids of an older auction have other numbers, so a selection among them is kept apart.
  let selectedOld = $state<number>()
  const isPresent = $derived(decided?.auction === work.auction)
  const selected = $derived(
    isPresent
      ? work.selected
      : selectedOld !== undefined && decided && selectedOld < decided.auction.bids.price.length
        ? selectedOld
        : undefined
  )
  const onselect = (bid: number): void => {
    if (isPresent) work.selected = bid
    else selectedOld = bid
  }
</script>

{#if run && decided}
  {@const { award } = decided}
  {#if isStale}
    <div class="stale warn row" role="status">
      <p class="grow">
        Out of date: the {run.revision === work.draft.revision ? 'rules or settings' : 'bids'} have changed since
        this award was found. It cannot be exported.
      </p>
      <button disabled={session.solving.isBusy} onclick={() => perform(session, 'solve')}>Solve again</button>
    </div>
  {/if}
  <div class="stack" class:dimmed={isStale}>
    <section class="card stack tight" aria-label="Result">
      <h2>{headline(decided)}</h2>
      {#if sums.length > 0}<div>
          {#each sums as sentence, at (at)}<p>{sentence}</p>{/each}
        </div>{/if}
      <p class="faint">
        <span class="pill {isStale ? '' : toneOf(award)}">{STATUS_NAMES[award.status]}</span>
        {#if award.status === 'optimal' && isProvisional(award)}<span class="pill warn">
            Provisional
          </span>{/if}
        {#if award.tie === 'broken'}<span class="pill warn">Tie</span>{/if}
        {decided.auction.baseline ? '' : (savingsSentence(decided) ?? '')}
        {tieSentence(decided) ?? statusSentence(decided)}
      </p>
      {#if award.status === 'infeasible'}<div>
          <button onclick={() => perform(session, 'showRules')}>Show the rules</button>
        </div>{/if}
    </section>
    <Notes
      title="Rows that were skipped, and took no part"
      tone="bad"
      lines={run.revision.provenance.skipped}
    />
    <Notes title="Bidders that cannot win" lines={incomplete} />
    <Notes title="Worth a look" lines={award.warnings} />
    {#if hasWinners(award)}
      {#key decided.auction}
        <Convergence {work} {run} isLive={live !== undefined} />
        <Later value={decided} delay={20}>
          {#snippet children(shown)}{#if shown.award.winners.length > 0}<Revenue
                decided={shown}
                {selected}
                {onselect}
              />{/if}{/snippet}
        </Later>
        <Later value={decided} delay={50}>
          {#snippet children(shown)}<LotMap decided={shown} {selected} {onselect} />{/snippet}
        </Later>
        <Later value={decided} delay={bidCount(decided.auction) > MOST_BIDS_AT_ONCE ? 80 : 0}>
          {#snippet children(shown)}<Tables
              jobs={session.jobs}
              decided={shown}
              {selected}
              {onselect}
            />{/snippet}
        </Later>
      {/key}
    {/if}
  </div>
{:else if live}
  <Empty title="Searching…" text="The first award will appear here in a moment." />
{:else}
  <Empty
    title="No award yet"
    text="Solve finds the combination of bids that does best, and proves it or says how close it is."
  >
    <button class="primary" disabled={session.solving.isBusy} onclick={() => perform(session, 'solve')}>
      <Play size={15} /> Find the award
    </button>
  </Empty>
{/if}

<style>
  h2 {
    font-size: var(--text-xl);
    font-variant-numeric: tabular-nums;
    line-height: 1.3;
  }
  .pill {
    margin-right: var(--s1);
  }
  .stale {
    position: sticky;
    top: 0;
    z-index: 2;
    padding: var(--s2) var(--s3);
    border: 1px solid;
    border-radius: var(--round);
    font-weight: 560;
  }
  .dimmed {
    filter: grayscale(1);
  }
  .dimmed h2 {
    color: var(--faint);
  }
</style>
