<!-- The test of a filter, after its column: some values or a range, or all but those. -->
<script lang="ts">
  import type { Attribute } from '../../../src-core/auction/auction'
  import { compareNames, fold } from '../../../src-core/auction/names'
  import { valuesOf } from '../../../src-core/auction/selection'
  import type { Filter } from '../../../src-core/auction/terms'
  import { textColumn } from '../../../src-core/auction/text-column'
  import { takesRange } from './choices'
  import { changed } from './edits'
  import FigureBlank from './FigureBlank.svelte'
  import NamePicker from './NamePicker.svelte'
  import Pick from './Pick.svelte'

  /** More values than this would not fit a line as boxes to tick, and are typed instead. */
  const MOST_BOXES = 6
  const TESTS = {
    is: 'is',
    'not is': 'is not',
    range: 'is in the range',
    'not range': 'is not in the range'
  }
  type Test = keyof typeof TESTS

  interface Props {
    label: string
    /** Undefined if the auction lacks the filter's column. */
    attribute?: Attribute
    filter: Filter
    onchange: (filter: Filter) => void
  }
  const { label, attribute, filter, onchange }: Props = $props()

  const hasRange = $derived(!filter.is || filter.min !== undefined || filter.max !== undefined)
  const test = $derived<Test>(`${filter.not ? 'not ' : ''}${filter.is ? 'is' : 'range'}`)
  const tests = $derived(
    (Object.entries(TESTS) as [Test, string][]).filter(
      ([one]) => one.endsWith('is') || hasRange || (attribute && takesRange(attribute))
    )
  )
  const values = $derived(attribute && filter.is ? valuesOf(attribute) : [])
  const boxes = $derived.by(() => {
    if (values.length > MOST_BOXES) return undefined
    const unknown = (filter.is ?? []).filter((value) => !has(values, value))
    return [...values, ...unknown].sort(compareNames)
  })

  function has(some: readonly string[], value: string): boolean {
    return some.some((one) => fold(one) === fold(value))
  }

  function setTest(chosen: Test): void {
    const not = chosen.startsWith('not') ? true : undefined
    const isList = chosen.endsWith('is')
    if (isList === (filter.is !== undefined)) onchange(changed(filter, { not }))
    else onchange(changed<Filter>({ column: filter.column }, { not, is: isList ? [] : undefined }))
  }

  function tick(value: string, isTicked: boolean): void {
    const others = (filter.is ?? []).filter((one) => fold(one) !== fold(value))
    onchange({ ...filter, is: isTicked ? [...others, value] : others })
  }
</script>

<Pick label="{label}: test" value={test} options={tests} onchange={setTest} />
{#if filter.is && boxes}
  <div class="row boxes" role="group" aria-label="{label}: values">
    {#each boxes as value, at (at)}
      <label>
        <input
          type="checkbox"
          checked={has(filter.is, value)}
          onchange={(event) => tick(value, event.currentTarget.checked)}
        />
        <span class="clip" title={value}>{value}</span>
      </label>
    {/each}
  </div>
{:else if filter.is}
  <NamePicker
    label="{label}: values"
    placeholder="value"
    known={textColumn(values)}
    names={filter.is}
    onchange={(is) => onchange({ ...filter, is })}
  />
{/if}
{#if hasRange}
  {filter.is ? 'and from' : 'from'}
  <FigureBlank
    label="{label}: from"
    figure={filter.min}
    onchange={(min) => onchange(changed(filter, { min }))}
  />
  to
  <FigureBlank
    label="{label}: to"
    figure={filter.max}
    onchange={(max) => onchange(changed(filter, { max }))}
  />
{/if}

<style>
  .boxes {
    gap: 0 var(--s3);
  }
  label {
    display: inline-flex;
    align-items: center;
    gap: var(--s1);
    max-width: 200px;
    min-height: 32px;
    cursor: pointer;
  }
</style>
