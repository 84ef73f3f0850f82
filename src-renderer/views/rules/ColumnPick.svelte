<!-- A blank for a column. One that the auction lacks is still shown, since the rule names it. -->
<script lang="ts">
  import type { Attribute } from '../../../src-core/auction/auction'
  import { findAttribute } from '../../../src-core/auction/selection'
  import Pick from './Pick.svelte'

  interface Props {
    label: string
    columns: readonly Attribute[]
    /** Undefined when one of `others` is chosen. */
    column?: string
    /** Goes before each column's name. */
    lead?: string
    /** Choices that are no column, and which of them is chosen. */
    others?: [words: string, choose: () => void][]
    other?: number
    onchange: (column: Attribute) => void
  }
  const { label, columns, column, lead = '', others = [], other = 0, onchange }: Props = $props()

  const found = $derived(column === undefined ? undefined : findAttribute(columns, column))
  const choices = $derived([
    ...others,
    ...columns.map((one): (typeof others)[0] => [lead + one.name, () => onchange(one)])
  ])
  const words = $derived([
    ...choices.map(([own]) => own),
    ...(column !== undefined && !found ? [lead + column] : [])
  ])
  const chosen = $derived(
    column === undefined ? other : found ? others.length + columns.indexOf(found) : choices.length
  )
</script>

<Pick
  {label}
  value={String(chosen)}
  options={words.map((own, at) => [String(at), own])}
  onchange={(at) => choices.at(Number(at))?.[1]()}
/>
