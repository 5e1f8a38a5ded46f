/** Too short for a typist to notice, and longer than the gap between most scanners' keys. */
const HOLD_MS = 20;

/** Keeps a scan's digits out of a search box, where drawing them would delay the scanned line. */
export class HeldText {
  #text = '';
  #box: EventTarget | null = null;
  #timer: ReturnType<typeof setTimeout> | undefined;

  hold(event: InputEvent): void {
    const { target, inputType, data } = event;
    const isSearch = target instanceof HTMLInputElement && target.type === 'search';
    if (!isSearch || inputType !== 'insertText' || data === null) return;
    event.preventDefault();
    this.#text += data;
    this.#box = target;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.release(), HOLD_MS);
  }

  /** The one way to type that keeps to the caret, the length limit and the undo history. */
  release(): void {
    const text = this.#text;
    this.drop();
    if (document.activeElement !== this.#box) return;
    for (const character of text) document.execCommand('insertText', false, character);
  }

  drop(): void {
    clearTimeout(this.#timer);
    this.#text = '';
  }
}
