<!-- The scenario's rules, and what can be added to them. -->
<script lang="ts">
  import { tick, untrack } from 'svelte'
  import type { Rule } from '../../../src-core/auction/terms'
  import { hasWinners } from '../../../src-core/award/award'
  import { perform } from '../../state/actions'
  import type { Session } from '../../state/session.svelte'
  import type { Work } from '../../state/work.svelte'
  import { blanksIn } from './focus'
  import RuleEffect from './RuleEffect.svelte'
  import RuleRow from './RuleRow.svelte'
  import { sayingsFor } from './sayings'
  import Sayings from './Sayings.svelte'

  const { session, work }: { session: Session; work: Work } = $props()
  const { auction } = $derived(work)
  const { rules, direction } = $derived(work.plan.terms)
  const run = $derived(work.currentRun(work.plan))
  const conflict = $derived(run?.award.conflict?.rules ?? [])
  const decided = $derived(run && hasWinners(run.award) && !session.solving.isBusy ? run : undefined)
  let list = $state<HTMLElement>()

  $effect(() => {
    const watched = decided
    return watched && untrack(() => session.effects.watch(watched))
  })

  function setRule(at: number, rule: Rule | undefined): void {
    work.setTerms({ rules: rules.flatMap((old, other) => (other === at ? (rule ?? []) : old)) })
  }

  async function add(rule: Rule): Promise<void> {
    work.setTerms({ rules: [...rules, rule] })
    await tick()
    blanksIn(list?.lastElementChild).at(0)?.focus()
  }
</script>

<section class="card stack" aria-labelledby="rules">
  <h2 id="rules">Rules</h2>
  {#if rules.length > 0}
    <ol class="stack tight" bind:this={list}>
      {#each rules as rule, at (`${work.plan.id} ${at}`)}
        <RuleRow
          {auction}
          {direction}
          {rule}
          number={at + 1}
          conflicts={conflict.includes(at)}
          onchange={(changed) => setRule(at, changed)}
        >
          {#if decided}<RuleEffect effects={session.effects} run={decided} rule={at} />{/if}
        </RuleRow>
      {/each}
    </ol>
  {:else}
    <p class="faint">
      No rules: any bids that do not overlap may win together. Add a rule below, and fill in its blanks.
    </p>
  {/if}
</section>

<section class="card stack tight" aria-labelledby="add-rule">
  <h2 id="add-rule">Add a rule</h2>
  <Sayings
    groups={sayingsFor(auction, direction)}
    onadd={add}
    onaddtable={() => perform(session, 'addTable')}
  />
</section>

<style>
  section {
    flex: none;
    max-width: 1100px;
  }
  ol {
    padding: 0;
  }
</style>
