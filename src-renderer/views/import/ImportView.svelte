<script lang="ts">
  import { Plus, X } from '@lucide/svelte'
  import { bidCount, bidderCount, lotCount } from '../../../src-core/auction/auction'
  import type { Direction } from '../../../src-core/auction/terms'
  import { counted } from '../../../src-core/auction/words'
  import { allIndices } from '../../../src-core/packing/problem'
  import { bidColumns } from '../../parts/columns'
  import DataTable from '../../parts/DataTable.svelte'
  import Notes from '../../parts/Notes.svelte'
  import Tabs from '../../parts/Tabs.svelte'
  import { perform } from '../../state/actions'
  import type { Intake } from '../../state/intake.svelte'
  import { accept } from '../../state/opening'
  import type { Session } from '../../state/session.svelte'
  import Mapping from './Mapping.svelte'
  import Sheet from './Sheet.svelte'

  const { session, intake }: { session: Session; intake: Intake } = $props()
  const { auction, errors, canSkip, provenance, tables } = $derived(intake.result)
  const { files, options } = $derived(intake.request)
  let chosen = $state<string>()
  let showing = $state<'file' | 'bids'>('file')

  const named = (name?: string): (typeof tables)[0] | undefined => tables.find((one) => one.name === name)
  const table = $derived(
    named(chosen) ?? named(errors.at(0)?.table) ?? tables.find(({ kind }) => kind === 'bids') ?? tables.at(0)
  )
  const measures = $derived([
    ...new Set(
      tables.flatMap(({ kind, columns }) =>
        kind === 'unused'
          ? []
          : columns.filter(({ name, role }) => name && role === 'ignored').map(({ name }) => name)
      )
    )
  ])
  const count = $derived(auction ? bidCount(auction) : 0)

  function change(action: () => Promise<void>): void {
    chosen = table?.name
    void session.attempt(action)
  }
</script>

{#if tables.length > 1 || files.length > 1}
  <div class="row">
    {#if table}<Tabs
        label="Tables"
        tabs={tables.map(({ name }) => [name, name])}
        bind:value={() => table.name, (name) => (chosen = name)}
      />{/if}
    {#each files.length > 1 ? files.filter(({ name }) => table?.name.startsWith(name) === true || !tables.some( (one) => one.name.startsWith(name) )) : [] as file (file)}
      <button
        class="quiet faint"
        onclick={() => change(() => intake.change({ files: files.filter((one) => one !== file) }))}
      >
        <X size={15} /> <span class="clip">Remove {file.name}</span>
      </button>
    {/each}
  </div>
{/if}

{#if table}
  <div class="row choices">
    <Mapping {table} onchange={(changes) => change(() => intake.map(table.name, changes))} />
    {#if !intake.revises}
      <label class="field">
        <span>I am</span>
        <select
          value={options.direction ?? 'sell'}
          onchange={({ currentTarget: { value } }) =>
            change(() => intake.setOptions({ direction: value as Direction }))}
        >
          <option value="sell">Selling</option>
          <option value="buy">Buying</option>
        </select>
      </label>
    {/if}
    {#if measures.length > 0 || options.pricePer}
      <label class="field">
        <span>Prices are</span>
        <select
          class="rate"
          value={options.pricePer ?? ''}
          onchange={({ currentTarget: { value } }) =>
            change(() => intake.setOptions({ pricePer: value || undefined }))}
        >
          <option value="">Whole amounts</option>
          {#each measures as name (name)}<option value={name}>Rates, times {name}</option>{/each}
        </select>
      </label>
    {/if}
  </div>
{/if}

{#if intake.lacksBids}
  <Notes
    title="Bids are still needed"
    lines={[
      'This holds lots or bundles, and no bids. Add the file of bids, or change what this table holds.'
    ]}
  />
{:else}
  <Notes title="To put right" tone="bad" isOpen lines={errors.map(({ message }) => message)} />
{/if}
<Notes title="Skipped" lines={provenance.skipped} />
<Notes
  title="Worth a look"
  isOpen={errors.length === 0 || provenance.warnings.length < 2}
  lines={provenance.warnings}
/>

{#if table && auction && count > 0}
  <div class="row">
    <Tabs
      label="Show"
      tabs={[
        ['file', 'The file'],
        ['bids', 'The bids as read']
      ]}
      bind:value={showing}
    />
    {#if showing === 'file'}<p class="faint small">
        Type in a marked cell, or double-click any other, to correct it. Your own file is never changed.
      </p>{/if}
  </div>
{/if}
{#if auction && count > 0 && (showing === 'bids' || !table)}
  <DataTable label="The bids as read" rows={allIndices(count)} columns={bidColumns(auction)} />
{:else if table}
  <Sheet
    {table}
    {errors}
    mapping={intake.mappingOf(table.name)}
    onrole={(roles) => change(() => intake.map(table.name, { layout: table.layout, roles }))}
    oncorrect={(row, column, text) => change(() => intake.correct(table.name, row, column, text))}
  />
{/if}

<div class="row">
  {#if table ?? count > 0}
    <button onclick={() => perform(session, 'addTable')}><Plus size={16} /> Add a file…</button>
  {:else}
    <button onclick={() => perform(session, 'open')}>Open another file…</button>
  {/if}
  {#if canSkip || options.skipBadRows}
    <label>
      <input
        type="checkbox"
        checked={options.skipBadRows}
        onchange={({ currentTarget: { checked } }) =>
          change(() => intake.setOptions({ skipBadRows: checked }))}
      /> Skip the bad rows
    </label>
  {/if}
  <p class="grow faint number">
    {auction && count > 0
      ? `${counted(count, 'bid')} from ${counted(bidderCount(auction), 'bidder')} on ${counted(lotCount(auction), 'lot')}`
      : ''}
  </p>
  <button onclick={() => perform(session, 'close')}>Cancel</button>
  <button
    class="primary"
    disabled={!intake.revision}
    onclick={() => session.attempt(() => accept(session, intake))}
  >
    Use these bids
  </button>
</div>

<style>
  .choices {
    gap: var(--s3);
  }
  .rate {
    max-width: 170px;
  }
</style>
