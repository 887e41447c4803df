// Underlines the problems, and lists them below the editor with their repairs.
import { setDiagnostics } from '@codemirror/lint';
import type { EditorView } from '@codemirror/view';
import type { Problem } from '../../service/editor/outline.js';
import { announce, button, element, fill, note, part, unbroken, announceWork } from './dom.js';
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

export function showProblems(editor: EditorView, problems: readonly Problem[]): void {
  const underlines = problems
    .slice(0, MOST_UNDERLINED)
    .flatMap(({ ranges, severity, message, repair }) =>
      ranges.map((range) => ({
        ...range,
        severity,
        message,
        actions: repair && [{ name: 'Repair', apply: () => void applyRepair(editor, repair) }],
      })),
    );
  editor.dispatch(setDiagnostics(editor.state, underlines));

  const items = problems.slice(0, MOST_LISTED).map(({ severity, message, advice, repair, ...at }) =>
    element(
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
        at.instance && `in ${at.instance}: `,
        severity === 'warning' && 'warning: ',
        ...unbroken(message),
        advice !== undefined && note(advice),
      ),
      repair && button('Repair', () => applyRepair(editor, repair), 'primary'),
    ),
  );
  const more = problems.length - items.length;
  fill(part('problems'), ...items, more > 0 && element('li', {}, `and ${more} more`));
}
