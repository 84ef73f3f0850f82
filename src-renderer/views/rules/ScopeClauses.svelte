<!-- The bidders, lots and bids that a rule is narrowed to, a line for each. -->
<script lang="ts">
  import type { Auction } from '../../../src-core/auction/auction'
  import type { Rule, Selection } from '../../../src-core/auction/terms'
  import Clause from './Clause.svelte'
  import { withScope, type ScopedRule } from './edits'
  import SelectionBlanks from './SelectionBlanks.svelte'

  const CLAUSES = [
    { field: 'bidders', kind: 'bidder', counting: 'counting only the bidders', picking: 'from the bidders' },
    { field: 'among', kind: 'lot', counting: 'counting only the lots', picking: 'on any of the lots' },
    { field: 'where', kind: 'bid', counting: 'counting only the bids', picking: 'among the bids' }
  ] as const

  interface Props {
    label: string
    auction: Auction
    rule: ScopedRule
    onchange: (rule: Rule) => void
  }
  const { label, auction, rule, onchange }: Props = $props()
  const isPicking = $derived(rule.type === 'exclude' || rule.type === 'adjust')
</script>

{#each CLAUSES as { field, kind, counting, picking } (field)}
  {@const selection = rule[field]}
  {@const set = (chosen?: Selection): void => onchange(withScope(rule, { [field]: chosen }))}
  {#if selection}
    <Clause label="{label}: {kind}s" onremove={() => set()}>
      {isPicking ? picking : counting}
      <SelectionBlanks label="{label}: {kind}s" {auction} {kind} {selection} onchange={set} />
    </Clause>
  {/if}
{/each}
