<!-- Whether new files replace earlier ones or add to them, and what that would change. -->
<script lang="ts">
  import { listed } from '../../../src-core/auction/words'
  import { changesSentence } from '../../../src-core/project/revise'
  import Notes from '../../parts/Notes.svelte'
  import type { Intake } from '../../state/intake.svelte'
  import type { Lookup } from '../../state/lookup.svelte'
  import type { Session } from '../../state/session.svelte'
  import { entriesLeftBehind } from '../../state/sources'

  const { session, intake, changes }: { session: Session; intake: Intake; changes: Lookup<'changes'> } =
    $props()
  const rivalry = $derived(intake.rivalries.at(0))
  const settle = (replaced: string[]): Promise<void> => session.attempt(() => intake.settleRivalry(replaced))
</script>

{#if rivalry}
  {@const { added, earlier } = rivalry}
  <section class="card question stack tight" aria-labelledby="rivalry">
    <h2 id="rivalry">
      {added.length > 1 ? 'Do' : 'Does'}
      {listed(added, 3)} replace {listed(earlier, 3)}, or add to {earlier.length > 1 ? 'them' : 'it'}?
    </h2>
    <p class="faint">You will see what changes before anything does.</p>
    <div class="row">
      {#each earlier as name (name)}<button onclick={() => settle([name])}>Replace {name}</button>{/each}
      {#if earlier.length > 1}<button onclick={() => settle(earlier)}>Replace them all</button>{/if}
      <button onclick={() => settle([])}>Add to {earlier.length > 1 ? 'them' : earlier[0]}</button>
    </div>
  </section>
{:else}
  {#if changes.isBusy}
    <p class="faint">Working out what changes…</p>
  {:else if changes.result}
    <section class="card stack tight changes" aria-labelledby="changes">
      <h2 id="changes">If you use these bids</h2>
      <p>{changesSentence(changes.result)}</p>
      {#if changes.result.lines.length > 0}
        <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
        <ul class="small" tabindex="0" aria-label="What changes">
          {#each changes.result.lines as line, at (at)}<li>{line}</li>{/each}
        </ul>
      {/if}
    </section>
  {/if}
  <Notes
    title="Entered by hand, and not carried over"
    isOpen
    lines={entriesLeftBehind(intake.origin, intake.request)}
  />
{/if}

<style>
  .changes {
    flex: none;
    padding: var(--s3);
  }
  ul {
    max-height: 200px;
    padding-left: var(--s4);
    overflow: auto;
  }
</style>
