import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'

/**
 * The files among a command line's words. Run from a checkout, the first word is the app itself. A Linux desktop
 * may give a file as a `file://` address.
 */
export function filesIn(argv: readonly string[], folder: string, namesApp: boolean): string[] {
  const words = argv.slice(1).filter((word, at, all) => !word.startsWith('-') && all[at - 1] !== '-r')
  return words.slice(namesApp ? 1 : 0).map((word) => resolve(folder, pathOf(word)))
}

function pathOf(word: string): string {
  try {
    return /^file:\/\//i.test(word) ? fileURLToPath(word) : word
  } catch {
    // It names no file here, and opening it will say so.
    return word
  }
}
