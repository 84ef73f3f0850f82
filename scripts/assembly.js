import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

const FLAGS = [
  '-O3',
  '--enable',
  'simd',
  '--runtime',
  'minimal',
  '--uncheckedBehavior',
  'always',
  '--noAssert',
  '--use',
  'abort='
]
const CACHE = 'node_modules/.cache/lotwise'

/**
 * Lets a module import the bytes of an AssemblyScript file, compiled: `import bytes from './search.ts?wasm'`.
 * The file may import from its own folder and below.
 * @returns {import('vite').Plugin}
 */
export function assembly() {
  return {
    name: 'assembly',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith('.ts?wasm')) return undefined
      const file = id.slice(0, -'?wasm'.length)
      const sources = sourcesBeside(file)
      const hash = createHash('sha256').update(file).update(FLAGS.join())
      for (const source of sources) {
        this.addWatchFile(source)
        hash.update(readFileSync(source))
      }
      const cached = join(CACHE, `${hash.digest('hex')}.wasm`)
      if (!existsSync(cached)) {
        const { main } = await import('assemblyscript/asc')
        let binary = /** @type {Uint8Array | string} */ ('')
        const { error, stderr } = await main([file, '--outFile', 'out.wasm', ...FLAGS], {
          writeFile: (_, contents) => {
            binary = contents
          }
        })
        if (error) this.error(`${error.message}\n${stderr.toString()}`)
        mkdirSync(CACHE, { recursive: true })
        writeFileSync(`${cached}.${process.pid}`, binary)
        renameSync(`${cached}.${process.pid}`, cached)
      }
      return `export default Uint8Array.from(atob('${readFileSync(cached, 'base64')}'), (byte) => byte.charCodeAt(0))`
    }
  }
}

/** @param {string} file */
function sourcesBeside(file) {
  const folder = dirname(file)
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  return names
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join(folder, name))
    .sort()
}
