/** The declaration that is chosen, in a text that has no error. */
export interface Subject {
  readonly text: string;
  readonly name: string;
  /** The offset of the editor's cursor. */
  readonly cursor: number;
}

/** What one tab shows. It is told of a new subject only while its tab is open. */
export interface Panel {
  readonly title: string;
  readonly content: HTMLElement;
  /** Whether a move of the cursor makes a new subject. */
  readonly followsCursor?: boolean;
  show(subject: Subject): void;
}
