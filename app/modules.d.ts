/** An AssemblyScript kernel, compiled by build/kernel-plugin.ts. */
declare module '*.kernel.ts?wasm' {
  const base64: string;
  export default base64;
}
