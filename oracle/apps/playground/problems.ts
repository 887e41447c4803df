// Underlines the problems, and lists them below the editor with their repairs.
import { setDiagnostics } from '@codemirror/lint';
import type { EditorView } from '@codemirror/view';
import type { Problem } from '../../service/editor/outline.js';
import { announce, announceWork, button, element, fill, note, part, unbroken } from './dom.js';
import { jumpTo, replaceText, undoButton } from './editor.js';
import { Runner } from './runner.js';

const MOST_LISTED = 20;
const MOST_UNDERLINED = 500;

const repairer = new Runner();

async function applyRepair(
  editor: EditorView,
  { name, keep }: NonNullable<Problem['repair']>,
): Promise<void> {
  announceWork(`Repairing ${name}…`, repairer);
  const answer = await repairer.run('repair', [editor.state.doc.toString(), name, keep]);
  if ('refusal' in answer) {
    announce(answer.refusal);
    return;
  }
  replaceText(editor, answer.value.text);
  announce(answer.value.report, undoButton(editor));
  editor.focus();
}

/** The button that a problem has in place of a flag, if it has one. */
function remedyOf(
  editor: EditorView,
  { repair, edits }: Problem,
): { name: string; apply: () => void } | undefined {
  if (repair) return { name: 'Repair', apply: () => void applyRepair(editor, repair) };
  const { doc } = editor.state;
  const apply = (): void => {
    // The offsets are those of the text that was checked.
    if (editor.state.doc === doc) editor.dispatch({ changes: edits });
    editor.focus();
  };
  return edits && { name: 'Fix', apply };
}

export function showProblems(editor: EditorView, problems: readonly Problem[]): void {
  const underlines = problems.slice(0, MOST_UNDERLINED).flatMap((problem) => {
    const { ranges, message } = problem;
    const severity = problem.severity === 'note' ? ('info' as const) : problem.severity;
    const remedy = remedyOf(editor, problem);
    return ranges.map((range) => ({ ...range, severity, message, actions: remedy && [remedy] }));
  });
  editor.dispatch(setDiagnostics(editor.state, underlines));

  const items = problems.slice(0, MOST_LISTED).map((problem) => {
    const { severity, message, advice, ...at } = problem;
    const remedy = remedyOf(editor, problem);
    return element(
      'li',
      { class: severity },
      button(
        `${at.line}:${at.column}`,
        () => {
          jumpTo(editor, Math.min(at.ranges[0].from, editor.state.doc.length));
        },
        'link',
      ),
      element(
        'div',
        {},

        severity === 'warning' && 'warning: ',
        ...unbroken(message),
        advice !== undefined && note(advice),
      ),
      remedy && button(remedy.name, remedy.apply, 'primary'),
    );
  });
  const more = problems.length - items.length;
  fill(part('problems'), ...items, more > 0 && element('li', {}, `and ${more} more`));
}
