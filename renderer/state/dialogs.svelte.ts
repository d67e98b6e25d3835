import type { Component } from 'svelte';

interface OpenDialog {
  component: Component<Record<string, unknown>>;
  props: Record<string, unknown>;
}

/** One dialog at a time. Each is loaded when first opened, which keeps the start quick. */
class Dialogs {
  current = $state.raw<OpenDialog | null>(null);

  async open<Props extends Record<string, unknown>>(
    module: Promise<{ default: Component<Props> }>,
    props: NoInfer<Props>,
  ): Promise<void> {
    this.current = { component: (await module).default as OpenDialog['component'], props };
  }

  close(): void {
    this.current = null;
  }
}

export const dialogs = new Dialogs();
