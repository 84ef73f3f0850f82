<script lang="ts">
  import { X } from '@lucide/svelte'
  import type { Session } from '../state/session.svelte'

  const { session }: { session: Session } = $props()
</script>

<aside aria-label="Messages" aria-live="polite">
  {#each session.messages as message (message)}
    <div class="message {message.isFault ? 'bad' : 'good'}" role={message.isFault ? 'alert' : undefined}>
      <div class="grow">
        <p>{message.text}</p>
        {#if message.details.length > 0}
          <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
          <ul tabindex="0" aria-label="Details">
            {#each message.details as line, at (at)}<li>{line}</li>{/each}
          </ul>
        {/if}
      </div>
      <button class="quiet" aria-label="Dismiss" onclick={() => session.dismiss(message)}>
        <X size={16} />
      </button>
    </div>
  {/each}
</aside>

<style>
  .message {
    display: flex;
    align-items: start;
    gap: var(--s2);
    padding: var(--s1) var(--s5);
  }
  p {
    padding-block: 6px;
    font-weight: 520;
  }
  ul {
    max-height: 112px;
    margin-bottom: 6px;
    overflow: auto;
    color: var(--ink);
  }
</style>
