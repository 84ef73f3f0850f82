<!-- One question, with the cells that raised it and a button for each answer. -->
<script lang="ts">
  import { quotedRows } from '../../../src-core/import/answers'
  import type { Answer, Question } from '../../../src-core/import/result'
  import { columnLetters } from '../../../src-core/import/tables/table'

  interface Props {
    question: Question
    isBusy: boolean
    onanswer: (answer: Answer) => void
    /** Shows a table in the file's grid. */
    onshow: (table: string) => void
  }
  const { question, isBusy, onanswer, onshow }: Props = $props()
  const id = $props.id()
  /** An answer that needs rates of exchange, while they are typed. */
  let open = $state.raw<Answer>()

  const rows = $derived(quotedRows(question.cells))
  const columns = $derived([...new Set(rows.flat().map(({ column }) => column))].sort((a, b) => a - b))
  const tables = $derived([...new Set(rows.map(([{ table }]) => table))])

  function choose(answer: Answer): void {
    if (Object.keys(answer.options.exchange ?? {}).length > 0) open = answer
    else onanswer(answer)
  }

  function convert(event: SubmitEvent & { currentTarget: HTMLFormElement }, answer: Answer): void {
    event.preventDefault()
    const exchange = Object.fromEntries(
      [...new FormData(event.currentTarget)].map(([code, rate]) => [code, String(rate)])
    )
    onanswer({ ...answer, options: { ...answer.options, exchange } })
  }
</script>

<section class="card question stack tight" aria-labelledby={id}>
  <h2 {id}>{question.message}</h2>
  {#if rows.length > 0}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <div class="cells" role="group" aria-label="The cells in question" tabindex="0">
      <table>
        <thead>
          <tr>
            <td></td>{#each columns as column (column)}<th scope="col">{columnLetters(column)}</th>{/each}
          </tr>
        </thead>
        <tbody>
          {#each rows as cells (cells)}
            <tr title={cells[0].table}>
              <th scope="row">{cells[0].row + 1}</th>
              {#each columns as column (column)}
                {@const text = cells.find((cell) => cell.column === column)?.text}
                <td title={text}>
                  <div class="clip" class:wide={columns.length < 3}>{text?.slice(0, 200)}</div>
                </td>
              {/each}
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
  {/if}
  <div class="row">
    {#each question.answers as answer, at (answer)}
      <button
        class:primary={open ? open === answer : at === 0}
        disabled={isBusy}
        onclick={() => choose(answer)}
      >
        {answer.label}
      </button>
    {/each}
    {#if tables.length === 1}<button class="quiet small faint" onclick={() => onshow(tables[0])}>
        Show in the sheet
      </button>{/if}
  </div>
  {#if open}
    {@const answer = open}
    <form class="row" onsubmit={(event) => convert(event, answer)}>
      {#each Object.keys(answer.options.exchange ?? {}) as code (code)}
        <label class="field">
          <span>1 {code} in {answer.options.currency}</span>
          <input name={code} type="number" min="0.000001" step="any" required />
        </label>
      {/each}
      <button class="primary" disabled={isBusy}>Convert</button>
    </form>
  {/if}
</section>

<style>
  .cells {
    overflow-x: auto;
    font-size: var(--text-s);
  }
  table {
    border-collapse: collapse;
  }
  th,
  td {
    padding: 1px 6px;
    border: 1px solid var(--line);
    white-space: nowrap;
  }
  th {
    background: var(--raised);
    color: var(--faint);
    font-weight: 500;
  }
  td div {
    max-width: 110px;
  }
  td div.wide {
    max-width: 190px;
  }
  form {
    align-items: end;
  }
  input {
    width: 100px;
  }
</style>
