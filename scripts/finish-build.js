import { chmodSync, writeFileSync } from 'node:fs'

chmodSync('out/main/cli.cjs', 0o755)
// The declarations import each other without endings, as only CommonJS may. Written last, this also dates the build.
writeFileSync('out/types/package.json', '{ "type": "commonjs" }\n')
