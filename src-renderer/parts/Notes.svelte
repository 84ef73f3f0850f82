<!-- A list of warnings or errors. A long one is folded away. -->
<script lang="ts">
  import { TriangleAlert } from '@lucide/svelte'
  import { showCount } from '../../src-core/auction/words'

  const MOST_SHOWN = 200

  interface Props {
    title: string
    lines: readonly string[]
    tone?: 'warn' | 'bad'
    isOpen?: boolean
  }
  const { title, lines, tone = 'warn', isOpen }: Props = $props()
</script>

{#if lines.length > 0}
  <details class={tone} open={isOpen ?? lines.length < 3}>
    <summary><TriangleAlert size={15} /> {title} ({showCount(lines.length)})</summary>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <ul tabindex="0" aria-label={title}>
      {#each lines.slice(0, MOST_SHOWN) as line, at (at)}<li>{line}</li>{/each}
      {#if lines.length > MOST_SHOWN}<li>And {showCount(lines.length - MOST_SHOWN)} more.</li>{/if}
    </ul>
  </details>
{/if}

<style>
  details {
    flex: none;
    padding: var(--s2) var(--s3);
    border-radius: var(--round);
  }
  summary {
    font-weight: 560;
  }
  summary :global(svg) {
    vertical-align: -2px;
  }
  ul {
    max-height: 104px;
    margin-top: var(--s1);
    padding-left: var(--s5);
    overflow: auto;
    color: var(--ink);
  }
</style>
