/** The blanks of a rule, in the order of its sentence. */
export function blanksIn(rule: Element | null | undefined): HTMLElement[] {
  return [...(rule?.querySelectorAll<HTMLElement>('input, select') ?? [])]
}
