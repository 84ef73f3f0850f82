<!-- A table that sorts and filters, and draws only the rows in sight. -->
<script lang="ts">
  import { untrack } from 'svelte'
  import { fold } from '../../src-core/auction/names'
  import { arrange, gradually } from '../state/listing'
  import { comparatorOf, type Column } from './columns'

  const ROW = 32
  /** Browsers allow no taller element, so past this a pixel of scrolling moves the rows by more. */
  const TALLEST = 8_000_000

  interface Props {
    label: string
    rows: Int32Array
    columns: Column[]
    filter?: string
    /** Without it, the table fills the room that it is given. */
    mostRows?: number
    empty?: string
    selected?: number
    onselect?: (row: number) => void
    onopen?: (row: number) => void
  }
  const {
    label,
    rows,
    columns,
    filter = '',
    mostRows,
    empty = 'None.',
    selected,
    onselect,
    onopen
  }: Props = $props()
  const id = $props.id()

  let sort = $state.raw<{ name: string; sign: number }>()
  let arranged = $state.raw<{ from: Int32Array; rows: Int32Array }>()
  let viewport = $state<HTMLElement>()
  let scrolled = $state(0)
  let height = $state(0)

  const isPlain = $derived(!sort && filter.trim() === '')
  const shown = $derived(isPlain ? rows : arranged?.from === rows ? arranged.rows : new Int32Array())
  const room = $derived(Math.max(ROW, height - ROW))
  const stretch = $derived(shown.length * ROW > TALLEST ? (shown.length * ROW - room) / (TALLEST - room) : 1)
  const first = $derived(Math.min(Math.floor((scrolled * stretch) / ROW), Math.max(0, shown.length - 1)))
  const inSight = $derived([...shown.subarray(first, first + Math.ceil(room / ROW) + 2)])
  const place = $derived(selected === undefined ? -1 : shown.indexOf(selected))
  const isBusy = $derived(!isPlain && arranged?.from !== rows)

  $effect(() => {
    if (isPlain) return
    const [from, wanted, sign] = [rows, fold(filter), sort?.sign ?? 1]
    const column = columns.find(({ name }) => name === sort?.name)
    const compare = column && comparatorOf(column)
    const keep = (row: number): boolean => columns.some(({ text }) => fold(text(row)).includes(wanted))
    return gradually(
      arrange(from, wanted ? keep : undefined, compare && ((a, b) => sign * compare(a, b))),
      (result) => {
        arranged = { from, rows: result }
      }
    )
  })

  // A row that is selected elsewhere is brought into sight.
  $effect(() => {
    if (selected === undefined || !viewport) return
    untrack(() => {
      const top = scrolled * stretch
      if (viewport && place >= 0)
        viewport.scrollTop = Math.max(Math.min(top, place * ROW), (place + 1) * ROW - room) / stretch
    })
  })

  function sortBy({ name, value }: Column): void {
    const sign = value ? -1 : 1
    sort = sort?.name !== name ? { name, sign } : sort.sign === sign ? { name, sign: -sign } : undefined
  }

  function onKey(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget || !onselect || shown.length === 0) return
    const page = Math.floor(room / ROW)
    const steps: Partial<Record<string, number>> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      Home: -Infinity,
      End: Infinity
    }
    const step = steps[event.key]
    if (event.key === 'Enter' && !event.ctrlKey && !event.metaKey && place >= 0) onopen?.(shown[place])
    else if (step !== undefined) onselect(shown[Math.max(0, Math.min(shown.length - 1, place + step))])
    else return
    event.preventDefault()
  }
</script>

<div
  class="table"
  role="grid"
  tabindex="0"
  aria-label={label}
  aria-rowcount={shown.length + 1}
  aria-busy={isBusy}
  aria-activedescendant={place >= first && place < first + inSight.length ? `${id}-${place}` : undefined}
  style:height={mostRows && `${(Math.max(1, Math.min(shown.length, mostRows)) + 1) * ROW + 2}px`}
  style:flex={mostRows ? 'none' : '1 1 0'}
  style:min-height={mostRows ? undefined : '160px'}
  style:--tracks={columns.map(({ width }) => width).join(' ')}
  bind:this={viewport}
  bind:clientHeight={height}
  onscroll={(event) => {
    scrolled = event.currentTarget.scrollTop
  }}
  onkeydown={onKey}
>
  <div class="line head" role="row" aria-rowindex={1}>
    {#each columns as column, at (at)}
      {@const sign = sort?.name === column.name ? sort.sign : 0}
      <div
        role="columnheader"
        class:number={column.value}
        aria-sort={sign === 0 ? undefined : sign > 0 ? 'ascending' : 'descending'}
      >
        <button class="quiet" title={column.name} onclick={() => sortBy(column)}>
          <span class="clip">{column.name}{sign === 0 ? '' : sign > 0 ? ' ↑' : ' ↓'}</span>
        </button>
      </div>
    {/each}
  </div>
  <div class="body" role="rowgroup" style:height="{Math.max(ROW, Math.min(shown.length * ROW, TALLEST))}px">
    {#each inSight as row, at (at)}
      <!-- The grid handles the keys. -->
      <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
      <div
        id="{id}-{first + at}"
        class="line"
        class:choosable={onselect}
        role="row"
        aria-rowindex={first + at + 2}
        aria-selected={onselect && row === selected}
        style:top="{(first + at) * ROW - scrolled * (stretch - 1)}px"
        onclick={() => onselect?.(row)}
        ondblclick={() => onopen?.(row)}
      >
        {#each columns as { text, value, colour, tone }, column (column)}
          {@const shownText = text(row).slice(0, 400)}
          <div role="gridcell" class="clip" class:number={value} title={shownText}>
            {#if colour}<span class="swatch" style:background={colour(row)}
              ></span>{/if}{#if tone && shownText}<span class="pill {tone(row)}">
                {shownText}
              </span>{:else}{shownText}{/if}
          </div>
        {/each}
      </div>
    {:else}
      <div class="none faint" role="row">
        <div role="gridcell">{isBusy ? 'Sorting…' : filter ? 'Nothing matches the filter.' : empty}</div>
      </div>
    {/each}
  </div>
</div>

<style>
  .table {
    overflow: hidden auto;
    border: 1px solid var(--line);
    border-radius: var(--round);
    background: var(--surface);
  }
  .body {
    position: relative;
    overflow: hidden;
  }
  .line {
    position: absolute;
    display: grid;
    grid-template-columns: var(--tracks);
    align-items: center;
    width: 100%;
    height: 32px;
    box-shadow: inset 0 -1px var(--line);
  }
  .line > div,
  .none {
    min-width: 0;
    padding: 0 var(--s3);
  }
  .none {
    line-height: 32px;
  }
  .head {
    position: sticky;
    top: 0;
    z-index: 1;
    background: var(--raised);
  }
  .head button {
    min-height: 24px;
    padding: 0;
    color: var(--faint);
    font-size: var(--text-s);
    font-weight: 560;
  }
  .choosable {
    cursor: pointer;
  }
  .choosable:hover {
    background: var(--page);
  }
  .line[aria-selected='true'] {
    background: var(--accent-soft);
    box-shadow:
      inset 3px 0 var(--accent),
      inset 0 -1px var(--line);
  }
</style>
