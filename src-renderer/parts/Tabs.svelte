<script lang="ts" generics="Key extends string">
  let {
    label,
    tabs,
    value = $bindable()
  }: { label: string; tabs: [key: Key, name: string][]; value: Key } = $props()
</script>

<div role="group" aria-label={label}>
  {#each tabs as [key, name] (key)}
    <button
      class="quiet"
      aria-pressed={value === key}
      title={name}
      onclick={() => {
        value = key
      }}
    >
      <span class="clip">{name}</span>
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 2px;
    width: fit-content;
    padding: 2px;
    border-radius: var(--round);
    background: var(--raised);
  }
  button {
    max-width: 280px;
    min-height: 28px;
    padding-inline: var(--s3);
    color: var(--faint);
  }
  button[aria-pressed='true'] {
    border-color: var(--line);
    background: var(--surface);
    color: var(--ink);
  }
</style>
