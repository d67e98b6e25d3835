<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import { untrack } from 'svelte';
  import { runCommand, shortcutLabel } from '../commands/dispatch';
  import { preferences } from '../state/preferences.svelte';
  import type { Tab } from '../state/tab.svelte';
  import type { DocumentView } from '../state/view.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import StoredOrder from '../ui/StoredOrder.svelte';
  import ToneIcon from '../ui/ToneIcon.svelte';
  import { isPicture } from '../views/preview/kinds';
  import { accountOf, describeData, type Account } from './account';
  import Readings from './Readings.svelte';
  import RemarkFix from './RemarkFix.svelte';
  import Remarks from './Remarks.svelte';
  import Result from './Result.svelte';
  import { room } from './room.svelte';
  import { isCopied } from './taking';

  /** `view` must not change; key this component on it. */
  let { tab, view }: { tab: Tab; view: DocumentView } = $props();

  const { answering, diagnosis } = $derived(view);
  const { current: answer, begun, failure } = $derived(answering);
  const { tone, sentence, subject, remarks } = $derived(answer ? accountOf(answer) : accountSoFar());
  const isCloseCall = $derived(Boolean(answer?.readings.length));
  const hasResult = $derived(Boolean(answer?.recipe.length) && !answer?.damage && !isCloseCall);
  const hasNews = $derived(Boolean(answer?.done.length) || subject !== null);

  const wantsRoom = $derived(hasNews && preferences.current.showAnswer);
  const isOpen = $derived(room.held?.isOpen ?? wantsRoom);

  $effect.pre(() => {
    void answering.outlook;
    untrack(() => answering.follow());
  });
  $effect(() => void (room.isWithheld = wantsRoom && !isOpen));

  function accountSoFar(): Account {
    const { verdict, interruption } = diagnosis;
    const trouble = failure ?? interruption;
    const known = begun?.message ?? (verdict && `${describeData(verdict)}.`);
    const sentence = [known, trouble ?? (begun ? null : 'Reading all of it…')].filter(Boolean).join(' ');
    return { tone: trouble ? 'warn' : 'info', sentence, subject: null, remarks: [] };
  }
</script>

<section
  aria-label="Answer"
  class:open={isOpen}
  class:quiet={!hasNews && !begun}
  style:height={room.held && `${room.held.height}px`}
  {@attach room.watch}
>
  <div class="head">
    <ToneIcon {tone} />
    <p class="grow" aria-live="polite" title={isOpen ? undefined : sentence}>
      <StoredOrder text={sentence} />
    </p>
    <div class="row">
      {#if answer && subject && !isCloseCall}<RemarkFix {tab} {answer} remark={subject} />{/if}
      {#if answer && !hasNews && isPicture(answer.type) && view.display.mode !== 'preview'}
        <CommandButton command="view-preview" class="button small">Show the picture</CommandButton>
      {/if}
      {#if !answer && begun && !answering.isWorking}
        <button class="button small" onclick={() => answering.finish()}>Show the result</button>
      {/if}
      {#if answer?.recipe.length}
        <CommandButton command="answer-steps" class="button small quiet">Show the steps</CommandButton>
      {/if}
      {#if answer ? hasResult : begun}
        <CommandButton command="take-answer" class="button small suggested">
          {answer ? (isCopied(answer) ? 'Copy' : 'Save…') : 'Copy or save'}
          <kbd>{shortcutLabel('take-answer')}</kbd>
        </CommandButton>
      {/if}
      {#if hasNews}
        <button
          class="icon-button"
          aria-label="Details of the answer"
          aria-expanded={isOpen}
          title="{isOpen ? 'Fold away' : 'Unfold'} ({shortcutLabel('answer')})"
          onclick={() => runCommand('answer')}
        >
          {#if isOpen}<ChevronUp size={15} />{:else}<ChevronDown size={15} />{/if}
        </button>
      {/if}
    </div>
  </div>
  {#if answer && isOpen}
    <div class="body">
      {#if hasResult}<Result {answer} {view} />{/if}
      {#if answer.done.length > 0}<Remarks {tab} {answer} {remarks} />{/if}
      {#if isCloseCall}<Readings {tab} {answer} />{/if}
    </div>
  {/if}
</section>

<style>
  section {
    flex: none;
    max-height: 50vh;
    overflow: hidden auto;
    border-bottom: 1px solid var(--line);
    background: var(--panel);
  }

  .head {
    display: flex;
    align-items: start;
    gap: 8px;
    padding: 8px 10px 8px 14px;
    line-height: 20px;

    .row {
      gap: 6px;
      margin: -2px 0;
    }
  }

  p {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
    user-select: text;
  }

  .open p {
    white-space: pre-line;
    overflow-wrap: anywhere;
  }

  .quiet p {
    color: var(--muted);
  }

  .body:has(:global(*)) {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
    padding: 0 14px 8px 37px;
  }

  kbd {
    color: inherit;
    font-size: 11px;
  }
</style>
