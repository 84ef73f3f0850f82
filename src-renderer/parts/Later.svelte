<!-- Shows its contents in a task of their own, a moment later, so that a heavy view never holds up the window. -->
<script lang="ts" generics="Value">
  import type { Snippet } from 'svelte'

  const { value, delay, children }: { value: Value; delay: number; children: Snippet<[Value]> } = $props()
  let shown = $state.raw<{ value: Value }>()

  $effect(() => {
    const next = { value }
    const timer = setTimeout(() => (shown = next), delay)
    return () => clearTimeout(timer)
  })
</script>

{#if shown}{@render children(shown.value)}{/if}
