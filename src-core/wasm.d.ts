/** An AssemblyScript file, compiled by `scripts/assembly.js`. */
declare module '*?wasm' {
  const bytes: Uint8Array<ArrayBuffer>
  export default bytes
}
