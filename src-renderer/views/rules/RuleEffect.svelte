<!-- Whether a rule binds in the scenario's award, and on request what it costs. -->
<script lang="ts">
  import { effectSentence } from '../../../src-core/award/rule-effect'
  import { auctionOf, type Run } from '../../../src-core/project/project'
  import type { Effects } from '../../state/effects.svelte'

  const { effects, run, rule }: { effects: Effects; run: Run; rule: number } = $props()
  const { effect, fault, isPending } = $derived(effects.of(run, rule))
  const mayCost = $derived(effect?.binds !== 'no' && effect?.cost?.isProved !== true)
</script>

<div class="row small" role="status" aria-label="Rule {rule + 1}: effect">
  {#if effect}
    <span class:binds={effect.binds === 'yes'} class:faint={effect.binds !== 'yes'}>
      {effectSentence(auctionOf(run), run.terms, effect)}
    </span>
  {/if}
  {#if fault}<span class="faint">{fault}</span>{/if}
  {#if isPending}
    <span class="faint">{effect ? 'Working out its cost…' : 'Checking whether it binds…'}</span>
  {:else if mayCost}
    <button
      class="quiet"
      aria-label="Rule {rule + 1}: What does it cost?"
      onclick={() => effects.findCost(run, rule)}
    >
      What does it cost?
    </button>
  {/if}
</div>

<style>
  .binds {
    color: var(--warn);
    font-weight: 560;
  }
  div {
    gap: 0 var(--s2);
    min-height: 24px;
  }
  button {
    min-height: 24px;
    padding-block: 0;
    color: var(--accent);
  }
</style>
