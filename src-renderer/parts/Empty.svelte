<script lang="ts">
  import type { Snippet } from 'svelte'

  const { title, text, children }: { title: string; text: string; children?: Snippet } = $props()
</script>

<div class="card">
  <h2>{title}</h2>
  <p class="faint">{text}</p>
  {@render children?.()}
</div>

<style>
  div {
    display: grid;
    flex: 1;
    gap: var(--s3);
    place-content: center;
    justify-items: center;
    padding: var(--s6);
    text-align: center;
  }
  p {
    max-width: 46ch;
  }
</style>
