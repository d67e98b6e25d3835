/** An AssemblyScript kernel, compiled by build/kernel-plugin.ts. */
declare module '*.kernel.ts?wasm' {
  const base64: string;
  export default base64;
}

declare module 'unicode-name' {
  export function unicodeName(character: string | number): string | undefined;
  export function unicodeAliases(character: string | number): Record<string, string[]> | undefined;
}
