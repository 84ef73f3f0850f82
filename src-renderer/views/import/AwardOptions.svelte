<!-- The choices that hold for all the tables: whether lots may be shared, and what awards are measured against. -->
<script lang="ts">
  import { findAttribute } from '../../../src-core/auction/selection'
  import type { Intake } from '../../state/intake.svelte'
  import type { Session } from '../../state/session.svelte'

  const { session, intake }: { session: Session; intake: Intake } = $props()
  const { options } = $derived(intake.request)
  const { auction } = $derived(intake.result)
  const columns = $derived(auction?.lots.attributes.filter(({ isNumeric }) => isNumeric) ?? [])
  const taken = $derived(options.baseline ?? auction?.baseline?.column ?? '')
  const chosen = $derived(findAttribute(columns, taken)?.name ?? taken)
  const names = $derived([...new Set([...columns.map(({ name }) => name), chosen])].filter(Boolean))
</script>

<section class="card stack tight" aria-label="The award">
  <label>
    <input
      type="checkbox"
      checked={options.split}
      onchange={({ currentTarget: { checked } }) =>
        session.attempt(() => intake.setOptions({ split: checked || undefined }))}
    />
    Lots may be shared<br />
    <span class="faint small">Prices are per unit, and a bid may win a part of its lot.</span>
  </label>
  {#if names.length > 0}
    <label class="field">
      <span>Baseline, to measure the award against</span>
      <select
        value={chosen}
        onchange={({ currentTarget: { value } }) =>
          session.attempt(() => intake.setOptions({ baseline: value || undefined }))}
      >
        {#if chosen === ''}<option value="">None</option>{/if}
        {#each names as name (name)}<option value={name}>{name}</option>{/each}
      </select>
    </label>
  {/if}
</section>

<style>
  section {
    flex: none;
    padding: var(--s3);
  }
  input {
    margin-left: 0;
  }
</style>
