// Joins the editor to the verdicts and the panels.
import type { Outline } from '../../service/editor/outline.js';
import { linkTo, readAddress, refused, restoreUnsaved, updateAddress } from './address.js';
import { announce, button, element, fill, part, save, type Child, onPick } from './dom.js';
import { createEditor, replaceText, undoButton } from './editor.js';
import { fromFile, type Shared } from './link.js';
import { PANELS, simulator } from './panels/index.js';
import type { Subject } from './panels/panel.js';
import { showProblems } from './problems.js';
import { Runner } from './runner.js';
import { createTabs } from './tabs.js';
import { showVerdicts } from './verdicts.js';

/** The build puts in the text of each example. */
declare const EXAMPLES: Readonly<Record<string, string>>;

const TYPING_MS = 150;
/** After this long a check says that it runs, and the results for the old text go. */
const PATIENCE_MS = 1000;
/** A menu of thousands would hold up the typing. */
const MOST_LISTED = 300;
const WELCOME: Shared = { text: EXAMPLES.race };

const [examples, declarations] = ['examples', 'declarations'].map(part<HTMLSelectElement>);
const filePicker = part<HTMLInputElement>('file');
const checker = new Runner().warm();
const tabs = createTabs(PANELS);

fill(part('unread'), 'Loading…');
const first = restoreUnsaved() ?? (await readAddress().catch(refused)) ?? WELCOME;
let chosen = first.name;
let subject: Subject | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

const editor = createEditor(part('editor'), first.text, { onEdit, onMove });
const shared = (): Shared => ({ text: editor.state.doc.toString(), name: chosen });

function onEdit(): void {
  subject = undefined;
  Runner.cancelAll();
  tabs.forget();
  announce();
  markOutdated(true);
  updateAddress(shared());
  clearTimeout(timer);
  timer = setTimeout(() => void judge(), TYPING_MS);
}

/** What is on show for an older text is dimmed, and none of its buttons works. */
function markOutdated(isOutdated: boolean): void {
  part('results').ariaBusy = String(isOutdated);
  part('judged').inert = part('problems').inert = isOutdated;
}

/** Shows a message in place of the results or, given none, the results. */
function insteadOfResults(...message: Child[]): void {
  fill(part('unread'), ...message);
  part('judged').hidden = message.length > 0;
  markOutdated(false);
}

function offerToStop(): HTMLElement {
  const again = button('Check again', () => {
    offerToStop().focus();
    void judge();
    // A second offer would take the focus from this one.
    clearTimeout(timer);
  });
  const stop = button('Stop', () => {
    clearTimeout(timer);
    checker.stop();
    insteadOfResults('The check was stopped, so the verdicts are unknown.', again);
    again.focus();
  });
  showProblems(editor, []);
  insteadOfResults('Checking the text…', stop);
  return stop;
}

function onMove(): void {
  if (subject) tabs.show((subject = { ...subject, cursor: editor.state.selection.main.head }));
}

async function judge(): Promise<void> {
  const { text } = shared();
  examples.value = Object.keys(EXAMPLES).find((name) => EXAMPLES[name] === text) ?? '';
  timer = setTimeout(offerToStop, PATIENCE_MS);
  const answer = await checker.run('outline', [text]);
  clearTimeout(timer);
  const outline = 'value' in answer ? answer.value : { declarations: [], problems: [] };
  const isBlank = text.trim() === '';
  showProblems(editor, isBlank ? [] : outline.problems);
  const name = outline.declarations.some(({ name }) => name === chosen) ? chosen : outline.main;
  if ('refusal' in answer) insteadOfResults(`There are no verdicts: ${answer.refusal}`);
  else if (isBlank) insteadOfResults('Write a type, such as !hello(x < 3), or pick an example.');
  else if (name === undefined) insteadOfResults('The verdicts return once the text can be read.');
  else {
    insteadOfResults();
    listDeclarations(outline.declarations, name);
    show(text, name);
  }
}

function listDeclarations(all: Outline['declarations'], current: string): void {
  const [whole, parts] = [true, false].map((is) => {
    const group = all.filter(({ judged }) => judged === is);
    const options = group
      .filter(({ name }, n) => n < MOST_LISTED || name === current)
      .map(({ name, kind }) => element('option', { value: name }, `${kind} ${name}`));
    const more = group.length - options.length;
    return more > 0
      ? [...options, element('option', { disabled: '' }, `and ${more} more`)]
      : options;
  });
  fill(
    declarations,
    ...whole,
    parts.length > 0 && element('optgroup', { label: 'Parts of others' }, ...parts),
  );
  declarations.value = current;
}

function show(text: string, name: string): void {
  const shown = (subject = { text, name, cursor: editor.state.selection.main.head });
  part('partial').hidden = !declarations.selectedOptions[0].closest('optgroup');
  void showVerdicts(shown, (trace) => {
    tabs.open(simulator);
    simulator.replay(trace);
  });
  tabs.show(shown);
}

function load(next = WELCOME): void {
  const old = shared().text;
  chosen = next.name;
  replaceText(editor, next.text);
  editor.dispatch({ selection: { anchor: 0 }, scrollIntoView: true });
  onEdit();
  if (![...Object.values(EXAMPLES), shared().text, ''].includes(old))
    announce('This has replaced your text.', undoButton(editor));
}

async function copyLink(): Promise<void> {
  const link = await linkTo(shared());
  if (link === undefined) return;
  try {
    await navigator.clipboard.writeText(link);
    announce('The link is copied. It holds the whole text.');
  } catch {
    announce('Copy the link from the address bar. It holds the whole text.');
  }
}

examples.append(...Object.keys(EXAMPLES).map((name) => element('option', {}, name)));
examples.addEventListener('change', () => {
  load({ text: EXAMPLES[examples.value] });
});
declarations.addEventListener('change', () => {
  chosen = declarations.value;
  updateAddress(shared());
  if (subject) show(subject.text, chosen);
});
onPick(filePicker, (file) => fromFile(file).then(load, refused));
part('open').addEventListener('click', () => {
  filePicker.click();
});
part('save').addEventListener('click', () => {
  save(declarations.value || 'protocol', '.toast', shared().text);
});
part('share').addEventListener('click', () => void copyLink());
addEventListener('hashchange', () => {
  readAddress().then(load, (error: unknown) => {
    // The text stays, so the address must hold it again.
    updateAddress(shared());
    refused(error);
  });
});

void judge();
