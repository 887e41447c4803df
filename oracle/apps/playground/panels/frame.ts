// The body of a tab that shows the answer to one job.
import { element, fill, note, type Child } from '../dom.js';
import type { Answer } from '../jobs.js';

/** The service words a refusal as a clause. */
export function refusalNote(refusal: string): HTMLElement {
  return note(`Nothing to show: ${refusal.replace(/\.?$/, '.')}`);
}

export class Frame {
  readonly content = element('div', { class: 'view' });
  #name?: string;
  #shown?: string;

  /** Until the answer comes, what is on show is dimmed, or gone if it is of another declaration. */
  async show<Value>(
    name: string,
    pending: Promise<Answer<Value>>,
    render: (value: Value) => Child[],
  ): Promise<void> {
    if (name !== this.#name) {
      this.#name = name;
      this.#shown = undefined;
      fill(this.content, note('Working…'));
    }
    this.content.ariaBusy = 'true';
    const answer = await pending;
    this.content.ariaBusy = 'false';
    // The same answer is left as it is, with its folds and its scroll.
    const shown = JSON.stringify(answer);
    if (shown === this.#shown) return;
    this.#shown = shown;
    const focused = this.content.querySelector(':focus')?.id;
    fill(
      this.content,
      ...('value' in answer ? render(answer.value) : [refusalNote(answer.refusal)]),
    );
    if (focused) document.getElementById(focused)?.focus();
  }
}
