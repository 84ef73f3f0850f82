import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort=']
const CACHE = 'node_modules/.cache/lotwise'

/**
 * Lets a module import the bytes of an AssemblyScript file, compiled: `import bytes from './search.ts?wasm'`.
 * @returns {import('vite').Plugin}
 */
export function assembly() {
  return {
    name: 'assembly',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith('.ts?wasm')) return undefined
      const file = id.slice(0, -'?wasm'.length)
      this.addWatchFile(file)
      const cached = join(
        CACHE,
        `${createHash('sha256').update(readFileSync(file)).update(FLAGS.join()).digest('hex')}.wasm`
      )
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
