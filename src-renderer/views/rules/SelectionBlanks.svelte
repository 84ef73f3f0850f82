<!-- Some bidders or lots, by name or by a column. Bids go by a column only. -->
<script lang="ts">
  import type { Attribute, Auction } from '../../../src-core/auction/auction'
  import type { Kind } from '../../../src-core/auction/lookup'
  import { attributesOf, findAttribute, namesOf } from '../../../src-core/auction/selection'
  import type { Selection } from '../../../src-core/auction/terms'
  import { blankFilter } from './choices'
  import ColumnPick from './ColumnPick.svelte'
  import FilterBlanks from './FilterBlanks.svelte'
  import NamePicker from './NamePicker.svelte'

  interface Props {
    label: string
    auction: Auction
    kind: Kind
    selection: Selection
    onchange: (selection: Selection) => void
  }
  const { label, auction, kind, selection, onchange }: Props = $props()
  const columns = $derived(attributesOf(auction, kind))
  const column = $derived(Array.isArray(selection) ? undefined : selection.column)
</script>

{#if columns.length > 0 || column !== undefined}
  <ColumnPick
    label="{label}: chosen by"
    {columns}
    {column}
    lead="whose "
    others={kind === 'bid' ? [] : [['named', () => onchange([])]]}
    onchange={(chosen: Attribute) => onchange(blankFilter(chosen))}
  />
{/if}
{#if Array.isArray(selection)}
  <NamePicker {label} placeholder="name" known={namesOf(auction, kind)} names={selection} {onchange} />
{:else}
  <FilterBlanks {label} attribute={findAttribute(columns, selection.column)} filter={selection} {onchange} />
{/if}
