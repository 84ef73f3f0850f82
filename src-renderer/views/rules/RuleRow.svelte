<!-- One rule, as a sentence with blanks. -->
<script lang="ts">
  import { Trash } from '@lucide/svelte'
  import type { Auction } from '../../../src-core/auction/auction'
  import { ruleSentence } from '../../../src-core/auction/rule-sentence'
  import { bindRule } from '../../../src-core/auction/rules'
  import type { Rule } from '../../../src-core/auction/terms'
  import NamePicker from './NamePicker.svelte'

  interface Props {
    auction: Auction
    rule: Rule
    number: number
    conflicts: boolean
    onchange: (rule: Rule | undefined) => void
  }
  const { auction, rule, number, conflicts, onchange }: Props = $props()
  const { faults } = $derived(bindRule(auction, rule))
  const set = (changes: object): void => onchange({ ...rule, ...changes })

  function setLimit(side: 'min' | 'max', input: HTMLInputElement): void {
    const text = input.value.trim()
    if (input.reportValidity())
      set({ [side]: text === '' ? undefined : rule.type === 'amount' ? text : Number(text) })
  }
</script>

{#snippet range(limits: { min?: number | string; max?: number | string }, lead: string)}
  {#each [['min', lead, 'At least'], ['max', 'and at most', 'At most']] as const as [side, words, name] (side)}
    {words}
    <input
      class="number"
      class:wide={rule.type === 'amount'}
      aria-label="Rule {number}: {name}"
      placeholder="any"
      inputmode="decimal"
      pattern={rule.type === 'amount' ? undefined : '\\s*\\d{0,9}\\s*'}
      title={rule.type === 'amount' ? undefined : 'A whole number'}
      value={limits[side] ?? ''}
      onchange={(event) => setLimit(side, event.currentTarget)}
    />
  {/each}
{/snippet}

{#snippet bidders(names: string[] | undefined, placeholder: string)}
  <NamePicker
    label="Rule {number}: bidders"
    {placeholder}
    known={auction.bidders}
    {names}
    onchange={(chosen) => set({ bidders: chosen })}
  />
{/snippet}

{#snippet bids(names: string[] | undefined)}
  <NamePicker
    label="Rule {number}: bids"
    placeholder="bid id"
    known={auction.bids.id}
    {names}
    onchange={(chosen) => set({ bids: chosen ?? [] })}
  />
{/snippet}

<li class:flagged={conflicts || faults.length > 0}>
  <span class="count faint">{number}</span>
  <div class="grow stack tight">
    <div class="row">
      {#if rule.type === 'winners'}
        {@render range(rule, 'At least')} bidders win.
      {:else if rule.type === 'lots'}
        {@render bidders(rule.bidders, 'Each winner')} wins {@render range(rule, 'at least')} lots among
        <NamePicker
          label="Rule {number}: lots"
          placeholder="all lots"
          known={auction.lots.name}
          names={rule.among}
          onchange={(among) => set({ among })}
        />
      {:else if rule.type === 'amount'}
        {@render bidders(rule.bidders, 'Each winner')} wins bids worth {@render range(rule, 'at least')}
      {:else if rule.type === 'exclude'}
        The bidders {@render bidders(rule.bidders, 'name')} and the bids {@render bids(rule.bids)} never win.
      {:else}
        The bids {@render bids(rule.bids)} must win.
      {/if}
    </div>
    {#each faults as fault, at (at)}
      <p class="fault small">Rule {number}: {fault}</p>
    {:else}
      <p class="small" class:faint={!conflicts} class:fault={conflicts}>
        {ruleSentence(rule)}{conflicts ? ' This is one of the rules that cannot all hold.' : ''}
      </p>
    {/each}
  </div>
  <button
    class="quiet faint"
    aria-label="Remove rule {number}"
    title="Remove"
    onclick={() => onchange(undefined)}
  >
    <Trash size={16} />
  </button>
</li>

<style>
  li {
    display: flex;
    align-items: start;
    gap: var(--s3);
    padding: var(--s3);
    border: 1px solid var(--line);
    border-radius: var(--round);
  }
  .flagged {
    border-color: var(--bad);
  }
  .count {
    line-height: 32px;
    white-space: nowrap;
  }
  .fault {
    color: var(--bad);
  }
  input {
    width: 56px;
  }
  .wide {
    width: 116px;
  }
</style>
