<script lang="ts" generics="Value extends string">
  interface Props {
    legend: string
    value: Value
    options: [value: Value, name: string, about: string][]
    onchange: (value: Value) => void
  }
  const { legend, value, options, onchange }: Props = $props()
  const name = $props.id()
</script>

<fieldset>
  <legend>{legend}</legend>
  {#each options as [option, title, about] (option)}
    <label>
      <input type="radio" {name} checked={option === value} onchange={() => onchange(option)} />
      <span>{title}<br /><span class="faint small">{about}</span></span>
    </label>
  {/each}
</fieldset>

<style>
  label {
    display: flex;
    align-items: baseline;
    gap: var(--s2);
    margin-top: 6px;
    line-height: 1.3;
    cursor: pointer;
  }
  input {
    flex: none;
    margin: 0;
    translate: 0 2px;
  }
</style>
