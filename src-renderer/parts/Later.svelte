<!-- Shows its contents in a task of their own, a moment later, so that a heavy view never holds up the window. With no delay, at once. -->
<script lang="ts" generics="Value">
  import type { Snippet } from 'svelte'

  const { value, delay, children }: { value: Value; delay: number; children: Snippet<[Value]> } = $props()
  let shown = $state.raw<{ value: Value }>()

  $effect(() => {
    if (delay === 0) return
    const next = { value }
    const timer = setTimeout(() => {
      shown = next
    }, delay)
    return () => clearTimeout(timer)
  })
</script>

{#if delay === 0 || shown}{@render children(delay === 0 || !shown ? value : shown.value)}{/if}
