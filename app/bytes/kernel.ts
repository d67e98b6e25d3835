const WASM_PAGE_SIZE = 65536;

/** Below this address lie a kernel's own constants (`memory.data`); callers lay out their buffers from here. */
export const KERNEL_HEAP_START = WASM_PAGE_SIZE;

export interface KernelInstance<Exports> {
  exports: Exports;
  memory: Uint8Array;
}

/**
 * Gives a factory for instances of a `*.kernel.ts?wasm` import, which is compiled on first use. Each
 * instance has its own memory, with `heapSize` bytes from `KERNEL_HEAP_START`, so streams never share buffers.
 */
export function defineKernel<Exports>(base64: string): (heapSize: number) => KernelInstance<Exports> {
  let module: WebAssembly.Module | undefined;
  return (heapSize) => {
    module ??= new WebAssembly.Module(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
    const { exports } = new WebAssembly.Instance(module);
    const memory = exports.memory as WebAssembly.Memory;
    memory.grow(Math.ceil((KERNEL_HEAP_START + heapSize - memory.buffer.byteLength) / WASM_PAGE_SIZE));
    return { exports: exports as Exports, memory: new Uint8Array(memory.buffer) };
  };
}
