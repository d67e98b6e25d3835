// Measurements taken inside the page. They are strings because the TypeScript loader adds helpers to functions.
import type { Page } from '@playwright/test';

const AFTER_PAINT = 'new Promise((done) => requestAnimationFrame(() => setTimeout(done)))';
const FIRST_OFFSET = '[role=rowheader]';

/** Presses the scrollbar at scattered places; each time runs from the press until a frame has drawn the new bytes. */
export async function timeJumps(page: Page, firstRow = FIRST_OFFSET) {
  await page.evaluate(`window.jumps = []; window.onpointerdown = async ({ timeStamp }) => {
    const firstOffset = () => document.querySelector('${firstRow}')?.textContent;
    const before = firstOffset();
    await new Promise((done) => {
      const observer = new MutationObserver(() => {
        if ([before, undefined].includes(firstOffset()) || document.querySelector('.pending')) return;
        observer.disconnect();
        done();
      });
      observer.observe(document.body, { subtree: true, characterData: true, childList: true });
    });
    await ${AFTER_PAINT};
    jumps.push(performance.now() - timeStamp);
  }; 0`);
  const bar = (await page.locator('.scrollbar').boundingBox())!;
  for (let jump = 1; jump <= 80; jump++) {
    await page.mouse.click(bar.x + 7, bar.y + 20 + ((jump * 0.381966) % 1) * (bar.height - 40));
    await page.waitForFunction((count) => window.jumps.length === count, jump);
    await page.waitForTimeout(60);
  }
  return page.evaluate<number[]>('jumps');
}

/** Turns the wheel by 30 rows on every frame. Gives their durations, and how many showed unread bytes or stood still. */
export function watchScrolling(page: Page, firstRow = FIRST_OFFSET) {
  return page.evaluate<{ blank: number; still: number; frames: number[] }>(`(async () => {
    const frames = [];
    const first = () => document.querySelector('${firstRow}')?.textContent;
    let [blank, still] = [0, 0];
    for (let last = performance.now(); frames.length < 200; last = performance.now()) {
      const before = first();
      document.querySelector('[role=grid]').dispatchEvent(new WheelEvent('wheel', { deltaY: 600, bubbles: true }));
      await ${AFTER_PAINT};
      if (document.querySelector('.pending')) blank++;
      if (first() === before) still++;
      frames.push(performance.now() - last);
    }
    return { blank, still, frames };
  })()`);
}
