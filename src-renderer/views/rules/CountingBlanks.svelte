<!-- The sentence of a rule that holds winners, lots, an amount or a sum between bounds. -->
<script lang="ts">
  import type { Auction } from '../../../src-core/auction/auction'
  import { fold } from '../../../src-core/auction/names'
  import type { Direction, Limit, LimitRule, Rule, WinnersRule } from '../../../src-core/auction/terms'
  import { lotNoun, numericColumns, TOTAL_NOUNS } from './choices'
  import Clause from './Clause.svelte'
  import ColumnPick from './ColumnPick.svelte'
  import { changed, isForEach, withMeasure, withWhose } from './edits'
  import FigureBlank from './FigureBlank.svelte'
  import Pick from './Pick.svelte'
  import { limitFor } from './typed'

  interface Props {
    label: string
    auction: Auction
    direction: Direction
    rule: WinnersRule | LimitRule
    onchange: (rule: Rule) => void
  }
  const { label, auction, direction, rule, onchange }: Props = $props()

  /** A column of the lots hides one of the bids that has its name. */
  const summable = $derived.by(() => {
    const ofLots = new Set(auction.lots.attributes.map(({ name }) => fold(name)))
    const ofBids = numericColumns(auction, 'bid').filter(({ name }) => !ofLots.has(fold(name)))
    return [...numericColumns(auction, 'lot'), ...ofBids]
  })

  const setPer = (per?: string): void => onchange(changed(rule, { per }))

  function setLimit(side: 'min' | 'max', limit?: Limit): void {
    onchange(changed(rule, { [side]: limitFor(rule.type === 'winners' ? 'lots' : rule.type, limit) }))
  }
</script>

{#snippet bound(side: 'min' | 'max', name: string)}
  {@const limit = rule[side]}
  {#if typeof limit === 'object'}
    <ColumnPick
      label="{label}: {name}"
      columns={numericColumns(auction, 'bidder')}
      column={limit.column}
      lead="its "
      others={[['a number…', () => setLimit(side)]]}
      onchange={(column) => setLimit(side, { column: column.name })}
    />
  {:else}
    <FigureBlank
      label="{label}: {name}"
      figure={limit}
      isCount={rule.type === 'winners'}
      onchange={(figure) => setLimit(side, figure)}
    />
  {/if}
{/snippet}

<div class="row">
  {#if rule.per !== undefined}
    <Clause label="{label}: For each" onremove={() => setPer()}>
      For each
      <ColumnPick
        label="{label}: For each"
        columns={auction.lots.attributes}
        column={fold(rule.per) === 'lot' ? undefined : rule.per}
        others={[['lot', () => setPer('lot')]]}
        onchange={({ name }) => setPer(name)}
      />
    </Clause>
  {/if}
  {#if rule.type === 'winners'}
    {rule.per === undefined ? 'At least' : 'at least'}
    {@render bound('min', 'At least')} and at most {@render bound('max', 'At most')} bidders win
  {:else}
    {@const limits = rule}
    <Pick
      label="{label}: Whose"
      value={isForEach(rule) ? 'each' : 'together'}
      options={[
        ['each', 'Each winner'],
        ['together', 'Winners together']
      ]}
      onchange={(whose) => onchange(withWhose(limits, whose === 'each'))}
    />
    {isForEach(rule) ? 'wins' : 'win'} at least
    {@render bound('min', 'At least')} and at most {@render bound('max', 'At most')} of the
    <ColumnPick
      label="{label}: Measure"
      columns={summable}
      column={rule.type === 'sum' ? rule.column : undefined}
      others={[
        [lotNoun(auction), () => onchange(withMeasure(limits, { type: 'lots' }))],
        [TOTAL_NOUNS[direction], () => onchange(withMeasure(limits, { type: 'amount' }))]
      ]}
      other={rule.type === 'lots' ? 0 : 1}
      onchange={({ name }) => onchange(withMeasure(limits, { type: 'sum', column: name }))}
    />
  {/if}
</div>
