<!-- A part of a rule's sentence that can be taken out again. -->
<script lang="ts">
  import { X } from '@lucide/svelte'
  import type { Snippet } from 'svelte'

  const { label, onremove, children }: { label: string; onremove: () => void; children: Snippet } = $props()
</script>

<div class="row">
  {@render children()}
  <button class="quiet faint" aria-label="{label}: take out" title="Take this part out" onclick={onremove}>
    <X size={14} />
  </button>
</div>
