import type { Highs } from 'highs'
import wasm from 'highs/runtime?url'

export async function loadHighs(): Promise<Highs> {
  const { default: load } = await import('highs')
  return load({ locateFile: () => wasm, print: () => {}, printErr: () => {} })
}
