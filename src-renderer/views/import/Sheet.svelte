<!-- A table as the file has it, with each column's role above it. Bad cells can be corrected in place. -->
<script lang="ts">
  import { showCount } from '../../../src-core/auction/words'
  import type { Diagnostic, Mapping, Role, TableView } from '../../../src-core/import/request'
  import { columnLetters } from '../../../src-core/import/tables/table'
  import { ROLE_CHOICES, ROLE_NAMES } from './names'

  interface Props {
    table: TableView
    errors: Diagnostic[]
    mapping: Mapping
    onrole: (roles: Mapping['roles']) => void
    oncorrect: (row: number, column: number, text: string) => void
  }
  const { table, errors, mapping, onrole, oncorrect }: Props = $props()
  let opened = $state<string>()

  const width = $derived(Math.max(table.columns.length, ...table.rows.map(({ cells }) => cells.length)))
  const columns = $derived([...Array(width).keys()])
  const choices = $derived(ROLE_CHOICES[table.layout ?? (table.kind === 'bids' ? 'list' : table.kind)])
  const own = $derived(errors.filter((error) => error.table === table.name).slice(0, 2000))
  const faults = $derived(new Map(own.map(({ row, column, message }) => [`${row} ${column}`, message])))
  const badRows = $derived(new Set(own.map(({ row }) => row)))
  const corrected = $derived(new Set(mapping.corrections?.map(({ row, column }) => `${row} ${column}`)))

  /** A role that only one column can have moves to the one chosen. */
  function setRole(column: number, role: Role): void {
    const isSingle = !['one-lot', 'one-bidder', 'ignored'].includes(role)
    const losers = table.columns.flatMap((other, at) =>
      isSingle && other.role === role ? [[at, 'ignored'] as const] : []
    )
    onrole({ ...mapping.roles, ...Object.fromEntries(losers), [column]: role })
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="sheet" role="region" aria-label="The file" tabindex="0">
  <table>
    <thead>
      <tr>
        <th scope="col"><span class="unseen">Row</span></th>
        {#each columns as column (column)}
          {@const role = table.columns.at(column)?.role}
          <th scope="col">
            <span class="letter">{columnLetters(column)}</span>
            {#if role && choices.length > 0}
              <select
                class:good={role !== 'ignored'}
                aria-label="Role of column {columnLetters(column)}"
                value={role}
                onchange={(event) => setRole(column, event.currentTarget.value as Role)}
              >
                {#each [...choices, 'ignored' as const] as choice (choice)}<option value={choice}>
                    {ROLE_NAMES[choice]}
                  </option>{/each}
              </select>
            {/if}
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each table.rows as { row, cells } (row)}
        <tr class:header={row === table.headerRow}>
          <th scope="row" class:bad={badRows.has(row)}>{row + 1}</th>
          {#each columns as column (column)}
            {@const key = `${row} ${column}`}
            {@const isBad = faults.has(key)}
            <td
              class:faint={row < table.headerRow || table.columns.at(column)?.role === 'ignored'}
              ondblclick={() => (opened = key)}
            >
              {#if badRows.has(row) || corrected.has(key) || opened === key}
                <input
                  class:bad={isBad}
                  class:good={!isBad && corrected.has(key)}
                  aria-label="Cell {columnLetters(column)}{row + 1}"
                  aria-invalid={isBad}
                  title={faults.get(key)}
                  size="8"
                  value={cells.at(column) ?? ''}
                  onchange={(event) => oncorrect(row, column, event.currentTarget.value)}
                  {@attach (input) => void (opened === key && input.focus())}
                />
              {:else}
                <div class="clip">{cells.at(column)?.slice(0, 200)}</div>
              {/if}
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
  {#if table.rowCount > table.rows.length + 1}
    <p class="faint small">
      The first rows are shown, and those with faults. All {showCount(table.rowCount)} are read.
    </p>
  {/if}
</div>

<style>
  .sheet {
    position: relative;
    flex: 1 1 0;
    min-height: 190px;
    overflow: auto;
    border: 1px solid var(--line);
    border-radius: var(--round);
    background: var(--surface);
  }
  table {
    border-spacing: 0;
  }
  th,
  td {
    height: 28px;
    padding: 0;
    border-right: 1px solid var(--line);
    border-bottom: 1px solid var(--line);
  }
  th {
    padding: var(--s1) var(--s2);
    font-size: var(--text-s);
    font-weight: 500;
    white-space: nowrap;
  }
  th:not(.bad) {
    background: var(--raised);
    color: var(--faint);
  }
  thead th {
    position: sticky;
    top: 0;
    text-align: left;
  }
  .letter {
    margin-right: var(--s1);
  }
  select {
    min-height: 26px;
    padding: 0 2px;
    font-weight: 560;
  }
  select.good,
  td input.good {
    background: var(--accent-soft);
  }
  .header td {
    font-weight: 620;
  }
  td div {
    max-width: 260px;
    padding-inline: var(--s2);
  }
  td input:not([type]) {
    width: 100%;
    min-height: 27px;
    padding-block: 0;
    border-color: transparent;
    border-radius: 0;
    outline-offset: -2px;
  }
  td input.bad:not([type]) {
    border-color: var(--bad);
    background: var(--bad-soft);
  }
  p {
    padding: var(--s2);
  }
</style>
