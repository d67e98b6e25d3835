/** The text of the library's module, as the bundler gives it. */
declare module 'zstddec/stream?raw' {
  const source: string;
  export default source;
}
