<!-- What is asked, what has been answered, and what is worth a look. -->
<script lang="ts">
  import { X } from '@lucide/svelte'
  import type { Direction } from '../../../src-core/auction/terms'
  import Notes from '../../parts/Notes.svelte'
  import type { Intake } from '../../state/intake.svelte'
  import { answerDirection } from '../../state/opening'
  import type { Session } from '../../state/session.svelte'
  import { answersGiven } from './names'
  import QuestionCard from './QuestionCard.svelte'

  const { session, intake, onshow }: { session: Session; intake: Intake; onshow: (table: string) => void } =
    $props()
  const { errors, questions, provenance, likelyDirection, tables } = $derived(intake.result)
  const { options } = $derived(intake.request)
  const asksDirection = $derived(
    !intake.revises && !intake.lacksBids && (tables.length > 0 || errors.length === 0)
  )
  const isWaiting = $derived(asksDirection && intake.lacksDirection)
  /** Until the direction has been read with, the questions are still those of a sale. */
  const isEarly = $derived(isWaiting || (intake.isReading && intake.readDirection !== options.direction))
  const given = $derived(answersGiven(options))
  const warnings = $derived(
    provenance.warnings.flatMap(({ kind, message }) => (kind === 'direction' ? [] : message))
  )

  const DIRECTIONS: [Direction, string][] = [
    ['sell', 'Selling'],
    ['buy', 'Buying']
  ]
</script>

{#if asksDirection}
  <section class="card stack tight" class:asking={isWaiting} aria-labelledby="direction">
    <h2 id="direction">Selling or buying?</h2>
    {#if isWaiting}<p class="faint">Highest prices win a sale, and lowest a tender.</p>{/if}
    <div class="row">
      {#each DIRECTIONS as [direction, name] (direction)}
        {@const isReady = isWaiting && direction === likelyDirection}
        <button
          class:primary={isReady}
          class:good={options.direction === direction}
          aria-pressed={isWaiting ? undefined : options.direction === direction}
          onclick={() => session.attempt(() => answerDirection(session, intake, direction))}
          {@attach (button) => {
            if (isReady) button.focus()
          }}
        >
          {name}
        </button>
      {/each}
    </div>
  </section>
{/if}

{#if intake.lacksBids}
  <Notes
    title="Bids are still needed"
    lines={['This holds no bids. Add the file of bids, or change what this table holds.']}
  />
{:else if !isEarly && intake.rivalries.length === 0}
  {#each questions as question (question.message)}
    <QuestionCard
      {question}
      isBusy={intake.isReading}
      {onshow}
      onanswer={(answer) => session.attempt(() => intake.answer(answer))}
    />
  {/each}
  <Notes title="To put right" tone="bad" isOpen lines={errors.map(({ message }) => message)} />
{/if}

{#if given.length > 0}
  <div class="row" role="group" aria-label="Your answers">
    {#each given as [key, text] (key)}
      <button
        class="given small"
        title="Take back this answer"
        aria-label="Take back: {text}"
        onclick={() => session.attempt(() => intake.forget(key))}
      >
        <span class="clip">{text}</span><X size={13} />
      </button>
    {/each}
  </div>
{/if}
{#if !isEarly}
  <Notes title="Skipped" lines={provenance.skipped} />
  <Notes title="Worth a look" isOpen={errors.length + questions.length === 0} lines={warnings} />
{/if}

<style>
  section {
    flex: none;
    padding: var(--s3);
  }
  section:not(.asking) {
    flex-direction: row;
    align-items: center;
    justify-content: space-between;
  }
  section:not(.asking) h2 {
    font-size: var(--text-m);
  }
  .asking {
    border-color: var(--accent);
  }
  .asking button {
    flex: 1;
    justify-content: center;
    min-height: 40px;
  }
  .given {
    min-height: 26px;
    padding-inline: var(--s2);
    border-radius: 13px;
    font-weight: 450;
  }
</style>
