<!-- The guesses about one table, each of which can be changed. -->
<script lang="ts">
  import {
    LAYOUTS,
    TABLE_KINDS,
    type Layout,
    type Mapping,
    type Mark,
    type TableKind
  } from '../../../src-core/import/request'
  import type { TableView } from '../../../src-core/import/result'
  import { ENCODINGS, KIND_NAMES, LAYOUT_NAMES } from './names'

  const { table, onchange }: { table: TableView; onchange: (changes: Mapping) => void } = $props()
</script>

<label class="field">
  <span>This table holds</span>
  <select
    value={table.kind}
    onchange={(event) => onchange({ kind: event.currentTarget.value as TableKind, roles: {} })}
  >
    {#each TABLE_KINDS as kind (kind)}<option value={kind}>{KIND_NAMES[kind]}</option>{/each}
  </select>
</label>
{#if table.layout}
  <label class="field">
    <span>Layout</span>
    <select
      class="layout"
      value={table.layout}
      onchange={(event) => onchange({ layout: event.currentTarget.value as Layout, roles: {} })}
    >
      {#each LAYOUTS as layout (layout)}<option value={layout}>
          {LAYOUT_NAMES[layout][0]}: {LAYOUT_NAMES[layout][1].toLowerCase()}
        </option>{/each}
    </select>
  </label>
{/if}
<label class="field">
  <span>Header row</span>
  <input
    type="number"
    min="1"
    max={table.rowCount}
    required
    value={table.headerRow < 0 ? undefined : table.headerRow + 1}
    onchange={({ currentTarget: input }) =>
      input.reportValidity() && onchange({ headerRow: input.valueAsNumber - 1, roles: {} })}
  />
</label>
<label class="field">
  <span>Decimal mark</span>
  <select
    value={table.decimal ?? ''}
    onchange={(event) => onchange({ decimal: event.currentTarget.value as Mark })}
  >
    <option value="" disabled>Choose…</option>
    <option value=".">1,250.50</option>
    <option value=",">1.250,50</option>
  </select>
</label>
{#if table.encoding}
  <label class="field">
    <span>Encoding</span>
    <select value={table.encoding} onchange={(event) => onchange({ encoding: event.currentTarget.value })}>
      {#each ENCODINGS.includes(table.encoding) ? ENCODINGS : [table.encoding, ...ENCODINGS] as encoding (encoding)}<option>
          {encoding}
        </option>{/each}
    </select>
  </label>
{/if}

<style>
  input {
    width: 76px;
  }
  .layout {
    width: 190px;
    text-overflow: ellipsis;
  }
</style>
