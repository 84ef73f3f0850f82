<script lang="ts">
  import { Pause, Play, StepBack, StepForward } from '@lucide/svelte'
  import { bidId, describeLots, priceOf } from '../../../src-core/auction/auction'
  import { money, roughly, showMoney } from '../../../src-core/auction/money'
  import { discountsUnder } from '../../../src-core/auction/scale'
  import { auctionOf } from '../../../src-core/project/project'
  import { describeBid } from '../../../src-core/project/revise'
  import BarCard from '../../charts/BarCard.svelte'
  import { lineChart, type BarChart, type Line } from '../../charts/chart'
  import ChartCard from '../../charts/ChartCard.svelte'
  import { theme } from '../../charts/theme.svelte'
  import Empty from '../../parts/Empty.svelte'
  import { Lookup } from '../../state/lookup.svelte'
  import type { Session } from '../../state/session.svelte'
  import type { Work } from '../../state/work.svelte'
  import { showDerivative } from './derivative'
  import HeatMap from './HeatMap.svelte'
  import Race from './Race.svelte'

  const STEP_MILLISECONDS = 1100

  const { session, work }: { session: Session; work: Work } = $props()
  const terms = $derived({ ...work.plan.terms, rules: [] })
  const auction = $derived(auctionOf({ revision: work.draft.revision, terms }))
  const obstacle = $derived.by(() => {
    if (auction.split) return 'shares its lots among several bids'
    return discountsUnder(auction, terms).length > 0
      ? 'has discounts, which depend on what else a bidder wins'
      : ''
  })
  let rule = $state<'least' | 'sum'>('least')
  let wanted = $state(0)
  let isPlaying = $state(false)

  const lookup = new Lookup<'trace'>(
    () => session.jobs,
    () => (obstacle ? undefined : { kind: 'trace', request: { auction, terms, rule } })
  )
  const steps = $derived(lookup.result?.trace.steps ?? [])
  const at = $derived(Math.max(0, Math.min(wanted, steps.length - 1)))
  const show = (amount: number): string =>
    showMoney(
      money(Math.max(-Number.MAX_SAFE_INTEGER, Math.min(Number.MAX_SAFE_INTEGER, Math.round(amount)))),
      auction
    )
  const realName = $derived(
    terms.direction === 'buy'
      ? 'Weight of the blocks'
      : auction.lots.reserve.some((reserve) => reserve > 0)
        ? 'Revenue above reserves'
        : 'Real revenue'
  )

  $effect(() => {
    if (!isPlaying) return
    if (at >= steps.length - 1) {
      isPlaying = false
      return
    }
    const timer = setTimeout(() => {
      wanted = at + 1
    }, STEP_MILLISECONDS)
    return () => clearTimeout(timer)
  })

  function play(): void {
    if (at >= steps.length - 1) wanted = 0
    isPlaying = !isPlaying
  }

  function line(label: string, key: 'worth' | 'revenue', colour: string): Line {
    const data = steps.map((step, x) => ({ x, y: roughly(step[key], auction), note: show(step[key]) }))
    return {
      label,
      data,
      borderColor: colour,
      backgroundColor: colour,
      borderWidth: 2,
      borderDash: key === 'worth' ? [5, 4] : [],
      pointRadius: steps.map((_, x) => (x === at ? 6 : 2))
    }
  }

  const synergy = $derived.by((): BarChart => {
    const list = lookup.result?.synergies ?? []
    const amounts = list.map(({ bid, parts }) => priceOf(auction, bid) - parts)
    return {
      labels: list.map(({ bid }) => describeLots(auction, bid)),
      series: [
        {
          name: 'Beyond its parts',
          values: amounts.map((amount) => roughly(amount, auction)),
          shown: amounts.map(show),
          colours: amounts.map((amount) => (amount > 0 ? '#0072b2' : '#e69f00'))
        }
      ],
      titles: ['Best bid, less the best single-lot bids', 'Bundle']
    }
  })
</script>

{#if obstacle}
  <Empty
    title="The method does not apply here"
    text="The near-Boolean method packs whole bundles at fixed prices, and this auction {obstacle}. Solve still finds its award."
  />
{:else}
  <div class="stack">
    <section class="card stack" aria-labelledby="method">
      <div>
        <h2 id="method">The near-Boolean method</h2>
        <p class="faint">
          Each lot spreads its membership over the bundles that hold it. At each step the bundle with the
          greatest derivative becomes a block, and the memberships sharpen into a partition (Rossi, 2016).
          {#if work.plan.terms.rules.length > 0}The scenario's rules are left out.{/if}
          {#if lookup.result?.trace.isPart}This auction is too large to draw, so the search runs on its
            strongest bids and their rivals, and the most contested lots are shown.{/if}
        </p>
      </div>
      <div class="row">
        <button class="primary play" onclick={play}>
          {#if isPlaying}<Pause size={15} /> Pause{:else}<Play size={15} /> Play{/if}
        </button>
        <button
          aria-label="Step back"
          disabled={at === 0}
          onclick={() => {
            wanted = at - 1
          }}
        >
          <StepBack size={15} />
        </button>
        <button
          aria-label="Step forward"
          disabled={at >= steps.length - 1}
          onclick={() => {
            wanted = at + 1
          }}
        >
          <StepForward size={15} />
        </button>
        <input
          class="grow"
          type="range"
          aria-label="Step"
          min="0"
          max={Math.max(0, steps.length - 1)}
          bind:value={wanted}
        />
        <select aria-label="Selection rule" bind:value={rule}>
          <option value="least">By the least derivative</option>
          <option value="sum">By the sum of derivatives</option>
        </select>
      </div>
      {#if lookup.result && lookup.result.trace.bids.length > 0}
        {@const { trace } = lookup.result}
        {@const step = steps[at]}
        <p role="status" class="clip">
          <strong>Step {at} of {steps.length - 1}.</strong>
          {#if step.chosen >= 0}
            Next, with the derivative {showDerivative(step.derivatives[step.chosen], auction)}: bid {bidId(
              auction,
              trace.bids[step.chosen]
            )} ({describeBid(auction, trace.bids[step.chosen])}).
          {:else}
            A partition, worth {show(step.revenue)}. This search alone need not find the best award.
          {/if}
        </p>
        <HeatMap {auction} {trace} {step} />
      {:else}
        <Empty
          title={lookup.isBusy ? 'Tracing the search…' : 'Nothing to trace'}
          text={lookup.fault ?? (lookup.isBusy ? '' : 'No bid brings more than the reserves of its lots.')}
        />
      {/if}
    </section>

    {#if lookup.result}
      <div class="pair">
        <ChartCard
          title="Fuzzy worth beside the real thing"
          note="Fuzzy worth is neither revenue nor a bound on it."
          height={240}
          config={lineChart(theme(), {
            lines: [line('Fuzzy worth', 'worth', theme().faint), line(realName, 'revenue', theme().accent)],
            x: { title: 'Step', isWhole: true },
            y: { title: 'Amount' }
          })}
          figures={() => [
            ['Step', 'Fuzzy worth', realName],
            ...steps.map(({ worth, revenue }, x) => [String(x), show(worth), show(revenue)])
          ]}
        />
        {#if synergy.labels.length > 0}
          <BarCard
            title="Synergy"
            note="Bundles that are bid furthest above or below their parts."
            height={240}
            bars={synergy}
          />
        {:else}
          <Empty
            title="No synergy to chart"
            text="It compares a bundle with single-lot bids on each of its lots, and no bundle here has those."
          />
        {/if}
      </div>
    {/if}
    <Race {session} {work} />
  </div>
{/if}

<style>
  .play {
    width: 92px;
  }
  .pair {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--s4);
  }
</style>
