<script lang="ts">
  import { Plus, X } from '@lucide/svelte'
  import { bidCount, bidderCount, lotCount } from '../../../src-core/auction/auction'
  import { counted } from '../../../src-core/auction/words'
  import { tableSentence } from '../../../src-core/import/account-text'
  import type { TableView } from '../../../src-core/import/result'
  import { allIndices } from '../../../src-core/common/indices'
  import { bidColumns } from '../../parts/columns'
  import DataTable from '../../parts/DataTable.svelte'
  import Tabs from '../../parts/Tabs.svelte'
  import { perform } from '../../state/actions'
  import type { Intake } from '../../state/intake.svelte'
  import { Lookup } from '../../state/lookup.svelte'
  import { accept } from '../../state/opening'
  import type { Session } from '../../state/session.svelte'
  import AwardOptions from './AwardOptions.svelte'
  import Mapping from './Mapping.svelte'
  import Questions from './Questions.svelte'
  import Revising from './Revising.svelte'
  import Sheet from './Sheet.svelte'

  const { session, intake }: { session: Session; intake: Intake } = $props()
  const { auction, errors, questions, canSkip, tables } = $derived(intake.result)
  const { files, options } = $derived(intake.request)
  let chosen = $state<string>()
  let showing = $state<'file' | 'bids'>('file')

  const changes = new Lookup<'changes'>(
    () => session.jobs,
    () => {
      const [before, after] = [session.work?.draft.revision.auction, intake.revision?.auction]
      return intake.revises && before && after ? { kind: 'changes', request: { before, after } } : undefined
    }
  )

  const named = (name?: string): TableView | undefined => tables.find((one) => one.name === name)
  const table = $derived(
    named(chosen) ?? named(errors.at(0)?.table) ?? tables.find(({ kind }) => kind === 'bids') ?? tables.at(0)
  )
  const measures = $derived([
    ...new Set(
      tables
        .filter(({ kind }) => kind !== 'bidders')
        .flatMap(({ columns }) =>
          columns.flatMap(({ name, role }) => (name && role === 'attribute' ? name : []))
        )
    )
  ])
  const count = $derived(auction ? bidCount(auction) : 0)
  const removable = $derived(
    files.length > 1
      ? files.filter(({ name }) => table?.file === name || tables.every(({ file }) => file !== name))
      : []
  )

  function tabName({ name, file, kind }: TableView): string {
    const own = files.length > 1 || name === file ? name : name.slice(`${file}, sheet `.length)
    return kind === 'unused' ? `${own} (set aside)` : own
  }

  function change(action: () => Promise<void>): void {
    chosen = table?.name
    void session.attempt(action)
  }

  function show(name: string): void {
    chosen = name
    showing = 'file'
  }
</script>

<div class="sides">
  <div class="asked stack tight">
    <Revising {session} {intake} {changes} /><Questions {session} {intake} onshow={show} />
    {#if !intake.lacksBids && tables.length > 0}<AwardOptions {session} {intake} />{/if}
  </div>
  <div class="stack tight">
    {#if tables.length > 1 || files.length > 1}
      <div class="row">
        {#if table}
          <Tabs
            label="Tables"
            tabs={tables.map((one) => [one.name, tabName(one)])}
            bind:value={
              () => table.name,
              (name) => {
                chosen = name
              }
            }
          />
        {/if}
        {#each removable as file (file)}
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
      <div class="row">
        <Mapping {table} onchange={(changes) => change(() => intake.map(table.name, changes))} />
        {#if !table.isTabulation && ['bids', 'lots', 'bundles'].includes(table.kind) && (measures.length > 0 || options.pricePer)}
          <label class="field">
            <span>Prices are</span>
            <select
              class="rate"
              value={options.pricePer ?? ''}
              onchange={({ currentTarget: { value } }) =>
                change(() => intake.setOptions({ pricePer: value || undefined }))}
            >
              <option value="">{options.split ? 'For one unit' : 'Whole amounts'}</option>
              {#each measures as name (name)}<option value={name}>Rates, times {name}</option>{/each}
            </select>
          </label>
        {/if}
      </div>
      <div class="row">
        {#if count > 0}
          <Tabs
            label="Show"
            tabs={[
              ['file', 'The file'],
              ['bids', 'The bids as read']
            ]}
            bind:value={showing}
          />
        {/if}
        {#if showing === 'file' || count === 0}
          <p class="grow faint small">
            {tableSentence(table)}. Double-click a cell to correct it. Your own file is never changed.
          </p>
        {/if}
      </div>
    {/if}
    {#if auction && count > 0 && (showing === 'bids' || !table)}
      <DataTable label="The bids as read" rows={allIndices(count)} columns={bidColumns(auction)} />
    {:else if table}
      <Sheet
        {table}
        {errors}
        asked={intake.lacksDirection
          ? []
          : questions.filter(({ kind }) => kind !== 'award-by').flatMap(({ cells }) => cells)}
        mapping={intake.mappingOf(table.name)}
        onrole={(roles) => change(() => intake.map(table.name, { layout: table.layout, roles }))}
        onrow={(mark, counts) => change(() => intake.setRow(mark, counts))}
        oncorrect={(row, column, text) => change(() => intake.correct(table.name, row, column, text))}
      />
    {/if}
  </div>
</div>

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
  {#if intake.isStalled}
    <button onclick={() => change(() => intake.reread())}>Read again</button>
  {:else if intake.lacksDirection || questions.length + intake.rivalries.length > 0}
    <p class="small">Answer the questions to go on.</p>
  {/if}
  <button onclick={() => perform(session, 'close')}>Cancel</button>
  <button
    class="primary"
    disabled={!intake.revision || changes.isBusy}
    onclick={() => session.attempt(() => accept(session, intake))}
  >
    Use these bids
  </button>
</div>

<style>
  .sides {
    display: grid;
    flex: 1 1 0;
    grid-template-columns: clamp(300px, 31%, 460px) minmax(0, 1fr);
    grid-template-rows: minmax(0, 1fr);
    gap: var(--s4);
    min-height: 360px;
  }
  .asked {
    overflow-y: auto;
  }
  .asked :global(details ul) {
    max-height: 320px;
  }
  .rate {
    max-width: 170px;
  }
</style>
