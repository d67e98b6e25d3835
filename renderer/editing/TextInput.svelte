<script lang="ts" module>
  /** Chromium's, which TypeScript's library does not describe yet. */
  interface EditContext extends EventTarget {
    readonly text: string;
    updateText(start: number, end: number, text: string): void;
    updateSelection(start: number, end: number): void;
    updateControlBounds(bounds: DOMRect): void;
    updateSelectionBounds(bounds: DOMRect): void;
    updateCharacterBounds(start: number, bounds: DOMRect[]): void;
  }

  const { EditContext } = window as unknown as { EditContext: new () => EditContext };
</script>

<script lang="ts">
  // Takes the text typed into a view, from keys, dead keys and input methods alike, and shows what is being composed.
  interface Props {
    /** Has the focus, and holds an element of the class `typing-here`. */
    host: HTMLElement;
    ontext(text: string): void;
  }

  let { host, ontext }: Props = $props();

  let composing = $state.raw<{ text: string; left: number; top: number } | null>(null);

  $effect(() => {
    const context = new EditContext();
    const listening = new AbortController();
    const on = (target: EventTarget, type: string, listener: (event: Event) => void): void =>
      target.addEventListener(type, listener, listening);

    function showComposition(): void {
      const cursor = (host.querySelector('.typing-here') ?? host).getBoundingClientRect();
      composing = {
        text: context.text,
        left: cursor.left,
        top: cursor.top + (Math.min(cursor.height, 20) - 20) / 2,
      };
      // The input method puts its list of candidates beside these.
      const bounds = new DOMRect(cursor.left, cursor.top, 1, 20);
      context.updateControlBounds(host.getBoundingClientRect());
      context.updateSelectionBounds(bounds);
      context.updateCharacterBounds(
        0,
        Array.from({ length: context.text.length }, () => bounds),
      );
    }

    function commit(): void {
      const { text } = context;
      composing = null;
      context.updateText(0, text.length, '');
      context.updateSelection(0, 0);
      if (text) ontext(text);
    }

    on(context, 'compositionstart', showComposition);
    on(context, 'textupdate', () => (composing ? showComposition() : commit()));
    on(context, 'compositionend', commit);
    // The view has a selection of its own.
    on(host, 'selectstart', (event) => event.preventDefault());
    Object.assign(host, { editContext: context });
    return () => {
      Object.assign(host, { editContext: null });
      listening.abort();
    };
  });
</script>

{#if composing?.text}
  <bdi class="composing" style:left="{composing.left}px" style:top="{composing.top}px">{composing.text}</bdi>
{/if}

<style>
  .composing {
    position: fixed;
    z-index: 1;
    padding: 0 2px;
    border-radius: 3px;
    background: var(--raised);
    box-shadow: 0 0 0 1px var(--accent);
    font: 13px/20px var(--mono);
    text-decoration: underline;
    text-underline-offset: 4px;
    white-space: pre;
  }
</style>
