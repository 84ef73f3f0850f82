import { MediaQuery } from 'svelte/reactivity'

export interface Theme {
  ink: string
  faint: string
  line: string
  accent: string
}

const dark = new MediaQuery('prefers-color-scheme: dark')

/** The colours of the style sheet, for a canvas. Reading it in an effect follows the system's theme. */
export function theme(): Theme & { isDark: boolean } {
  const style = getComputedStyle(document.documentElement)
  const colour = (name: string): string => style.getPropertyValue(`--${name}`).trim()
  return {
    isDark: dark.current,
    ink: colour('ink'),
    faint: colour('faint'),
    line: colour('line'),
    accent: colour('accent')
  }
}
