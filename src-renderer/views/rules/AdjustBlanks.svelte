<!-- The sentence of a rule that changes how bids are ranked. -->
<script lang="ts">
  import type { Auction } from '../../../src-core/auction/auction'
  import type { AdjustRule, Direction, Rule } from '../../../src-core/auction/terms'
  import { adjustmentOf, withAdjustment, type Adjustment } from './adjustment'
  import { numericColumns } from './choices'
  import ColumnPick from './ColumnPick.svelte'
  import FigureBlank from './FigureBlank.svelte'
  import Pick from './Pick.svelte'

  interface Props {
    label: string
    auction: Auction
    direction: Direction
    rule: AdjustRule
    onchange: (rule: Rule) => void
  }
  const { label, auction, direction, rule, onchange }: Props = $props()
  const { field, size, isLower } = $derived(adjustmentOf(rule))
  const ownColumns = $derived(numericColumns(auction, 'bidder'))
  /** A lower price is the better one in a tender. */
  const [lower, higher] = $derived(direction === 'buy' ? ['Favour', 'Penalise'] : ['Penalise', 'Favour'])
  const set = (changes: Partial<Adjustment>): void => onchange(withAdjustment(rule, changes))
</script>

<div class="row">
  {#if typeof size === 'object'}
    {higher}
  {:else}
    <Pick
      label="{label}: Favour or penalise"
      value={isLower ? 'lower' : 'higher'}
      options={[
        ['lower', lower],
        ['higher', higher]
      ]}
      onchange={(way) => set({ isLower: way === 'lower' })}
    />
  {/if}
  {field === 'once' ? 'winners' : 'bids'} by
  {#if typeof size === 'object' || (field === 'once' && ownColumns.length > 0)}
    <ColumnPick
      label="{label}: Figure"
      columns={ownColumns}
      column={typeof size === 'object' ? size.column : undefined}
      lead="their own "
      others={[['the amount', () => set({ size: '' })]]}
      onchange={({ name }) => set({ size: { column: name } })}
    />
  {/if}
  {#if typeof size !== 'object'}
    <FigureBlank
      label="{label}: By"
      placeholder=""
      figure={size}
      onchange={(typed) => set({ size: typed ?? '' })}
    />
  {/if}
  <Pick
    label="{label}: Counted"
    value={field}
    options={[
      ['percent', '% of their price'],
      ['amount', auction.split ? 'for each unit, or package' : 'for each bid'],
      ['once', 'once for each bidder']
    ]}
    onchange={(chosen) => set({ field: chosen })}
  />
</div>
