<!-- A table as the file has it, with the account laid over it: each column's role and each row's use, which can be changed. -->
<script lang="ts">
  import { showCount } from '../../../src-core/auction/words'
  import { ROLE_NAMES } from '../../../src-core/import/account-text'
  import { ROLES_OF, type Mapping, type Role, type RowMark } from '../../../src-core/import/request'
  import type { Diagnostic, Quote, RowsAccount, TableView } from '../../../src-core/import/result'
  import { cellName, columnLetters } from '../../../src-core/import/tables/table'

  interface Props {
    table: TableView
    errors: Diagnostic[]
    /** The cells that raised a question. */
    asked: Quote[]
    mapping: Mapping
    onrole: (roles: Mapping['roles']) => void
    onrow: (mark: RowMark, counts: boolean) => void
    oncorrect: (row: number, column: number, text: string) => void
  }
  const { table, errors, asked, mapping, onrole, onrow, oncorrect }: Props = $props()
  let opened = $state<string>()

  const columns = $derived([...Array(Math.max(0, ...table.shown.map(({ cells }) => cells.length))).keys()])
  const accounts = $derived(new Map(table.columns.map((column) => [column.at, column])))
  const choices = $derived(ROLES_OF[table.layout ?? (table.kind === 'bids' ? 'list' : table.kind)])
  const own = $derived(errors.filter((error) => error.table === table.name).slice(0, 2000))
  const faults = $derived(new Map(own.map(({ row, column, message }) => [`${row} ${column}`, message])))
  const badRows = $derived(new Set(own.map(({ row }) => row)))
  const doubtful = $derived(
    new Set(asked.flatMap((cell) => (cell.table === table.name ? `${cell.row} ${cell.column}` : [])))
  )
  const corrected = $derived(new Set(mapping.corrections?.map(({ row, column }) => `${row} ${column}`)))

  const useOf = (row: number): RowsAccount | undefined =>
    table.rows.find(({ from, to }) => from <= row && row <= to)

  /** A role that only one column can have moves to the one chosen. */
  function setRole(column: number, role: Role): void {
    const shared: Role[] = ['lots', 'one-lot', 'one-bidder', 'attribute', 'ignored']
    const isShared =
      shared.includes(role) || (table.layout === 'grid' && ['price', 'unit-price', 'estimate'].includes(role))
    const losers = table.columns.flatMap((other) =>
      !isShared && other.role === role ? [[other.at, 'attribute'] as const] : []
    )
    // A second column of lots joins the first in naming them.
    const joined = table.columns.flatMap((other) =>
      role === 'lots' && other.role === role ? [[other.at, role] as const] : []
    )
    onrole({ ...mapping.roles, ...Object.fromEntries([...losers, ...joined]), [column]: role })
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="sheet" role="region" aria-label="The file" tabindex="0">
  <table>
    <thead>
      <tr>
        <th scope="col"><span class="unseen">Row</span></th>
        {#if table.rows.length > 0}<th scope="col">Counts</th>{/if}
        {#each columns as column (column)}
          {@const account = accounts.get(column)}
          <th scope="col">
            <span class="letter">{columnLetters(column)}</span>
            {#if account && column < table.width}
              <select
                class:good={account.role !== 'ignored' && account.role !== 'attribute'}
                aria-label="Role of column {columnLetters(column)}"
                value={account.role}
                onchange={(event) => setRole(column, event.currentTarget.value as Role)}
              >
                {#each choices as choice (choice)}<option value={choice}>{ROLE_NAMES[choice]}</option>{/each}
              </select>
            {/if}
            {#if account?.detail}<div class="detail clip" title={account.detail}>{account.detail}</div>{/if}
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each table.shown as { row, cells, text, struck, isHidden } (row)}
        {@const use = useOf(row)}
        {@const isBody = row >= table.bodyRow}
        <tr class:title={row < table.headerRow} class:header={!isBody && use?.use === 'used'}>
          <th scope="row" class:bad={badRows.has(row)}>{row + 1}{isHidden ? ' (hidden)' : ''}</th>
          {#if table.rows.length > 0}
            <td class="use faint small" title={use?.detail}>
              <div class="clip">
                {#if isBody}
                  <input
                    type="checkbox"
                    aria-label="Row {row + 1} counts"
                    checked={use?.use === 'used'}
                    onchange={(event) => onrow({ table: table.name, row, text }, event.currentTarget.checked)}
                  />
                {/if}
                {isBody && use?.use === 'used' ? '' : use?.detail}
              </div>
            </td>
          {/if}
          {#each columns as column (column)}
            {@const key = `${row} ${column}`}
            {@const isBad = faults.has(key)}
            <td
              class:faint={use?.use !== 'used' || accounts.get(column)?.role === 'ignored'}
              class:asked={doubtful.has(key)}
              class:struck={struck?.includes(column)}
              ondblclick={() => {
                opened = key
              }}
            >
              {#if badRows.has(row) || corrected.has(key) || opened === key}
                <input
                  class:bad={isBad}
                  class:good={!isBad && corrected.has(key)}
                  aria-label="Cell {cellName(row, column)}"
                  aria-invalid={isBad}
                  title={faults.get(key)}
                  size="8"
                  value={cells.at(column) ?? ''}
                  onchange={(event) => oncorrect(row, column, event.currentTarget.value)}
                  {@attach (input) => {
                    if (opened === key) input.focus()
                  }}
                />
              {:else}
                <div class="clip" title={cells.at(column)?.slice(0, 500)}>
                  {cells.at(column)?.slice(0, 200)}
                </div>
              {/if}
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
  {#if table.isCut}
    <p class="faint small">
      The first and last rows are shown, and those that something is said of. All {showCount(table.rowCount)} are
      read.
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
    vertical-align: top;
  }
  .letter {
    margin-right: var(--s1);
  }
  select {
    min-height: 26px;
    padding: 0 2px;
    font-weight: 560;
    field-sizing: content;
  }
  select.good,
  td input.good {
    background: var(--accent-soft);
  }
  .detail {
    max-width: 150px;
  }
  .use div {
    max-width: 150px;
    font-weight: 400;
  }
  .use input {
    margin: 0;
    vertical-align: -2px;
  }
  td.asked {
    background: var(--warn-soft);
  }
  .struck {
    text-decoration: line-through;
  }
  /* A title must not widen its column. */
  .title td:not(.use) div {
    max-width: 90px;
  }
  .header td {
    font-weight: 620;
  }
  td div {
    max-width: 170px;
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
