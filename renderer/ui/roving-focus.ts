/** Makes a group of buttons one stop for Tab, inside which the arrow keys move. `columns` makes it a grid. */
export function rovingFocus(columns = 1): (group: HTMLElement) => () => void {
  const steps: Record<string, number> = {
    ArrowLeft: -1,
    ArrowRight: 1,
    ArrowUp: -columns,
    ArrowDown: columns,
  };
  return (group) => {
    const buttons = (): HTMLElement[] => [...group.querySelectorAll<HTMLElement>('button:enabled')];
    const markStop = (): void => {
      const all = buttons();
      const stop =
        all.find((button) => button === document.activeElement) ??
        all.find((button) => button.matches('[aria-selected=true], [aria-pressed=true]')) ??
        all[0];
      for (const button of all) button.tabIndex = button === stop ? 0 : -1;
    };
    group.addEventListener('focusin', markStop);
    group.addEventListener('keydown', (event) => {
      const step = steps[event.key];
      if (!step || event.altKey) return;
      event.preventDefault();
      const all = buttons();
      all[all.indexOf(document.activeElement as HTMLElement) + step]?.focus();
    });
    const observer = new MutationObserver(markStop);
    observer.observe(group, {
      childList: true,
      subtree: true,
      attributeFilter: ['disabled', 'aria-selected'],
    });
    markStop();
    return () => observer.disconnect();
  };
}
