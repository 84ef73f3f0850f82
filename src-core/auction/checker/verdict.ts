/** What `verify` says. A result is valid if there are no faults. */
export interface Verdict {
  faults: string[]
  checked: string[]
  notChecked: string[]
}

export function joinVerdicts(...parts: Partial<Verdict>[]): Verdict {
  return {
    faults: parts.flatMap(({ faults = [] }) => faults),
    checked: parts.flatMap(({ checked = [] }) => checked),
    notChecked: parts.flatMap(({ notChecked = [] }) => notChecked)
  }
}
