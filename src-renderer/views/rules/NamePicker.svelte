<!-- A blank that takes any number of names. -->
<script lang="ts">
  import { X } from '@lucide/svelte'
  import { fold } from '../../../src-core/auction/names'
  import { textAt, type TextColumn } from '../../../src-core/auction/text-column'

  const [MOST_OFFERED, MOST_SEARCHED] = [50, 100_000]

  interface Props {
    label: string
    /** What it means while it is empty. */
    placeholder: string
    known: TextColumn
    names?: string[]
    onchange: (names: string[]) => void
  }
  const { label, placeholder, known, names = [], onchange }: Props = $props()
  const id = $props.id()
  let typed = $state('')

  const offered = $derived.by(() => {
    const found: string[] = []
    for (let at = 0; at < Math.min(known.ends.length, MOST_SEARCHED) && found.length < MOST_OFFERED; at++) {
      const name = textAt(known, at)
      if (fold(name).includes(fold(typed)) && !names.includes(name)) found.push(name)
    }
    return found
  })

  function add(): void {
    const name = typed.trim()
    typed = ''
    if (name && !names.some((one) => fold(one) === fold(name))) onchange([...names, name])
  }
</script>

{#each names as name, at (at)}
  <span class="chip">
    <span class="clip" title={name}>{name}</span>
    <button
      class="quiet"
      aria-label="Remove {name}"
      onclick={() => onchange(names.filter((_, other) => other !== at))}
    >
      <X size={13} />
    </button>
  </span>
{/each}
<input
  list={id}
  aria-label={label}
  placeholder={names.length > 0 ? 'and…' : placeholder}
  class:more={names.length > 0}
  bind:value={typed}
  onchange={add}
/>
<datalist {id}>
  {#each offered as name (name)}<option value={name}></option>{/each}
</datalist>

<style>
  .chip {
    display: inline-flex;
    align-items: center;
    max-width: 260px;
    padding-left: var(--s2);
    border-radius: 6px;
    background: var(--raised);
  }
  .chip button {
    padding-inline: 6px;
  }
  input {
    width: 136px;
  }
  .more {
    width: 84px;
  }
</style>
