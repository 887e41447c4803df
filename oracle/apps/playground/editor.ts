// The text, in CodeMirror. Tab is left to the browser, so that the keyboard is never trapped.
import { defaultKeymap, history, historyKeymap, isolateHistory, undo } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { nextDiagnostic } from '@codemirror/lint';
import { EditorState } from '@codemirror/state';
import {
  closeHoverTooltips,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from '@codemirror/view';
import { button } from './dom.js';
import { highlighting } from './highlighting.js';

export function createEditor(
  parent: HTMLElement,
  doc: string,
  { onEdit, onMove }: Readonly<Record<'onEdit' | 'onMove', () => void>>,
): EditorView {
  return new EditorView({
    parent,
    doc,
    extensions: [
      lineNumbers(),
      history(),
      bracketMatching(),
      highlightSpecialChars(),
      highlighting,
      keymap.of([...defaultKeymap, ...historyKeymap, { key: 'F8', run: nextDiagnostic }]),
      EditorState.languageData.of(() => [{ commentTokens: { line: '//' } }]),
      // The tooltip of F8 would stay, and cover the results.
      EditorView.focusChangeEffect.of((_, isFocused) => (isFocused ? null : closeHoverTooltips)),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Protocol' }),
      EditorView.updateListener.of(({ docChanged, selectionSet }) => {
        if (docChanged) onEdit();
        else if (selectionSet) onMove();
      }),
    ],
  });
}

/** One step for undo. Only the stretch that differs is replaced, so the cursor keeps its place. */
export function replaceText(editor: EditorView, given: string): void {
  const [old, text] = [editor.state.doc, editor.state.toText(given)].map(String);
  const most = Math.min(old.length, text.length);
  let before = 0;
  let after = 0;
  while (before < most && old[before] === text[before]) before++;
  while (before + after < most && old.at(-1 - after) === text.at(-1 - after)) after++;
  editor.dispatch({
    changes: {
      from: before,
      to: old.length - after,
      insert: text.slice(before, text.length - after),
    },
    annotations: isolateHistory.of('full'),
  });
}

/** For a message about the last `replaceText`. The next edit takes the message away. */
export function undoButton(editor: EditorView): HTMLElement {
  return button('Undo', () => {
    undo(editor);
    editor.focus();
  });
}

export function jumpTo(editor: EditorView, anchor: number): void {
  editor.dispatch({ selection: { anchor }, scrollIntoView: true });
  editor.focus();
}
