<!-- A blank with a few choices. -->
<script lang="ts" generics="Value extends string">
  interface Props {
    label: string
    value: Value
    options: [value: Value, words: string][]
    onchange: (value: Value) => void
  }
  const { label, value, options, onchange }: Props = $props()
</script>

<select aria-label={label} {value} onchange={(event) => onchange(event.currentTarget.value as Value)}>
  {#each options as [option, words], at (at)}<option value={option}>{words}</option>{/each}
</select>

<style>
  select {
    max-width: 260px;
    field-sizing: content;
    text-overflow: ellipsis;
  }
</style>
