/** The card keeps its height while the pointer is on the data below it, so that nothing moves under a click. */
class Room {
  held = $state.raw<{ height: number; isOpen: boolean } | null>(null);
  /** The card has something to show, and waits for the pointer to leave. */
  isWithheld = $state(false);
  private card: HTMLElement | null = null;

  /** An attachment for the card. */
  readonly watch = (card: HTMLElement): (() => void) => {
    this.card = card;
    return () => this.card === card && this.release();
  };

  hold(): void {
    if (this.card?.isConnected)
      this.held ??= { height: this.card.offsetHeight, isOpen: this.card.classList.contains('open') };
  }

  release(): void {
    this.held = null;
  }
}

export const room = new Room();
