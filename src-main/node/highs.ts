import type { Highs } from 'highs'

export async function loadHighs(): Promise<Highs> {
  const { default: load } = await import('highs')
  // Standard output belongs to the result.
  return load({ print: () => {}, printErr: () => {} })
}
