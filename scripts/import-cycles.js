/**
 * An ESLint rule that refuses import cycles, between files and between folders at every depth.
 *
 * The entries of a folder, its subfolders and its loose files, are siblings, and no sibling may lead back to
 * itself through the others. A subfolder counts as one, with all that is under it. Each loose file counts by
 * itself, so a folder can keep its shared types below its subfolders and its entry point above them, but no
 * one file can be both. A cycle of files is a cycle of siblings in the deepest folder that holds them all, so
 * one search finds both kinds.
 *
 * Type-only imports, re-exports and `import()` count. Only relative paths are followed, as there are no
 * aliases. The rule is our own because `import-x/no-cycle` knows nothing of folders.
 */
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { dirname, join, relative, resolve, sep } from 'node:path'
import ts from 'typescript'

/** @typedef {{ path: string, start: number, end: number }} Import */
/** @typedef {Map<string, Map<string, string>>} Graph From sibling to sibling, to a file that links them. */

const SOURCE = /\.(ts|svelte)$/
const SVELTE_CODE = /(?<=<script\b(?:"[^"]*"|[^">])*>)[^]*?(?=<\/script>)|\bimport\('[^']*'\)/g
/** Files that are linted in one run share one look at the disk. An editor, which runs on, soon looks again. */
const FRESH_MILLISECONDS = 2000

/**
 * A component's scripts and the `import()` calls of its markup, each in its place, with the rest blanked.
 * @param {string} text
 */
function codeOfComponent(text) {
  let code = ''
  for (const match of text.matchAll(SVELTE_CODE)) code = `${code};`.padEnd(match.index) + match[0]
  return code
}

/** @param {ts.Node} node */
function specifierOf(node) {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier
  if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword)
    return node.arguments[0]
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) return node.argument.literal
  return undefined
}

/**
 * The relative imports in a file's text. Their paths are absolute, but may lack an ending.
 * @param {string} file
 * @param {string} text
 */
function importsIn(file, text) {
  const code = file.endsWith('.svelte') ? codeOfComponent(text) : text
  const source = ts.createSourceFile('code.ts', code, ts.ScriptTarget.Latest)
  /** @type {Import[]} */
  const found = []
  /** @param {ts.Node} node */
  function visit(node) {
    const specifier = specifierOf(node)
    if (specifier && ts.isStringLiteralLike(specifier) && specifier.text.startsWith('.')) {
      const path = resolve(dirname(file), specifier.text.replace(/\?.*/, ''))
      found.push({ path, start: specifier.getStart(source), end: specifier.end })
    }
    ts.forEachChild(node, visit)
  }
  visit(source)
  return found
}

/** The imports of every source file under some folders. */
class Sources {
  /** @type {Map<string, { changedAt: number, imports: Import[] }>} */
  files = new Map()
  /** @type {Graph} */
  graph = new Map()
  readAt = -Infinity

  /** @param {string[]} roots */
  constructor(roots) {
    this.roots = roots
  }

  /** Parses only the files that have changed. */
  refresh() {
    if (performance.now() - this.readAt < FRESH_MILLISECONDS) return
    const known = this.files
    this.files = new Map()
    for (const root of this.roots)
      for (const name of readdirSync(root, { recursive: true, encoding: 'utf8' })) {
        if (!SOURCE.test(name)) continue
        const file = join(root, name)
        const changedAt = statSync(file).mtimeMs
        const before = known.get(file)
        const imports =
          before?.changedAt === changedAt ? before.imports : importsIn(file, readFileSync(file, 'utf8'))
        this.files.set(file, { changedAt, imports })
      }
    this.graph = this.linkSiblings()
    this.readAt = performance.now()
  }

  linkSiblings() {
    /** @type {Graph} */
    const graph = new Map()
    for (const [file, { imports }] of this.files)
      for (const { path } of imports) {
        const target = this.fileAt(path)
        if (!target) continue
        const [from, to] = siblingsOf(file, target)
        const links = graph.get(from) ?? new Map()
        links.set(to, file)
        graph.set(from, links)
      }
    return graph
  }

  /** @param {string} path */
  fileAt(path) {
    const candidates = [path, `${path}.ts`, path.replace(/\.js$/, '.ts'), join(path, 'index.ts')]
    return candidates.find((file) => this.files.has(file))
  }
}

/**
 * The two siblings that hold two files, in the deepest folder that holds both. A folder's path ends in a slash.
 * @param {string} from
 * @param {string} to
 */
function siblingsOf(from, to) {
  let shared = 0
  while (shared < from.length && from[shared] === to[shared]) shared++
  const nameStart = from.lastIndexOf(sep, shared - 1) + 1
  return [from, to].map((file) => {
    const nameEnd = file.indexOf(sep, nameStart)
    return nameEnd < 0 ? file : file.slice(0, nameEnd + 1)
  })
}

/**
 * The shortest way between two siblings, with both ends, if there is one.
 * @param {Graph} graph
 * @param {string} start
 * @param {string} end
 */
function shortestWay(graph, start, end) {
  // A map's iterator reaches the entries that are added on the way, so this is a breadth-first search.
  const ways = new Map([[start, [start]]])
  for (const [sibling, way] of ways) {
    if (sibling === end) return way
    for (const next of graph.get(sibling)?.keys() ?? []) if (!ways.has(next)) ways.set(next, [...way, next])
  }
  return undefined
}

/**
 * The rule, for the sources under some folders.
 * @param {string[]} roots Absolute paths.
 * @returns {import('eslint').Rule.RuleModule}
 */
export function noImportCycles(roots) {
  const sources = new Sources(roots)
  return {
    meta: {
      type: 'problem',
      schema: [],
      messages: {
        files: 'These files import each other: {{cycle}}.',
        folders: 'Imports run one way between folders: {{cycle}}. The way back is in {{files}}.'
      }
    },
    create: (context) => ({
      Program() {
        const { filename, sourceCode, cwd } = context
        /** @param {string} path */
        const show = (path) => relative(cwd, path).replaceAll(sep, '/')
        // The way back never starts in this file, so its text on disk does not matter, and may be stale.
        sources.refresh()
        const { graph } = sources
        for (const { path, start, end } of importsIn(filename, sourceCode.text)) {
          const target = sources.fileAt(path)
          // A component may draw itself.
          if (!target || target === filename) continue
          const [from, to] = siblingsOf(filename, target)
          const back = shortestWay(graph, to, from)
          if (!back) continue
          const linking = back.slice(1).map((next, at) => graph.get(back[at])?.get(next) ?? '')
          context.report({
            loc: { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) },
            messageId: back.some((sibling) => sibling.endsWith(sep)) ? 'folders' : 'files',
            data: { cycle: [from, ...back].map(show).join(' -> '), files: linking.map(show).join(', ') }
          })
        }
      }
    })
  }
}
