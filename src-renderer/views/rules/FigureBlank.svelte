<!-- A blank for a number, an amount or a percentage. -->
<script lang="ts">
  import type { Figure } from '../../../src-core/auction/terms'
  import { showFigure, typedFigure } from './typed'

  interface Props {
    label: string
    figure?: Figure
    /** What it means while it is empty. */
    placeholder?: string
    /** Whether it refuses all but a whole number. */
    isCount?: boolean
    onchange: (figure: string | undefined) => void
  }
  const { label, figure, placeholder = 'any', isCount = false, onchange }: Props = $props()

  function take(input: HTMLInputElement): void {
    if (!input.reportValidity()) return
    onchange(typedFigure(input.value))
    // The figure may be the one that it was, although the text is not.
    input.value = showFigure(figure)
  }
</script>

<input
  class="number"
  aria-label={label}
  {placeholder}
  pattern={isCount ? '\\s*(\\d{0,9}|[1-9]\\d{0,2}(,\\d{3}){1,2})\\s*' : undefined}
  title={isCount ? 'A whole number' : undefined}
  value={showFigure(figure)}
  onchange={(event) => take(event.currentTarget)}
/>

<style>
  input {
    min-width: 56px;
    field-sizing: content;
  }
  input:invalid {
    border-color: var(--bad);
  }
</style>
