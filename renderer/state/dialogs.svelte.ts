import type { Component } from 'svelte';

interface OpenDialog {
  component: Component<Record<string, unknown>>;
  props: Record<string, unknown>;
}

/** One dialog at a time. Each is loaded when first opened, which keeps the start quick. */
class Dialogs {
  current = $state.raw<OpenDialog | null>(null);
  /** One has been asked for and is being loaded. */
  isOpening = false;

  async open<Props extends Record<string, unknown>>(
    module: Promise<{ default: Component<Props> }>,
    props: NoInfer<Props | Promise<Props>>,
  ): Promise<void> {
    this.isOpening = true;
    const [loaded, given] = await Promise.all([module, props]).finally(() => (this.isOpening = false));
    this.current = { component: loaded.default as OpenDialog['component'], props: given };
  }

  close(): void {
    this.current = null;
  }
}

export const dialogs = new Dialogs();
