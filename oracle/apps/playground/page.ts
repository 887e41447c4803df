// Joins the editor to the verdicts and the panels.
import { linkTo, readAddress, refused, updateAddress } from './address.js';
import { announce, element, fill, part, save } from './dom.js';
import { createEditor, replaceText, undoButton } from './editor.js';
import { fromFile, type Shared } from './link.js';
import { PANELS, simulator } from './panels/index.js';
import type { Subject } from './panels/panel.js';
import { outdateProblems, showProblems } from './problems.js';
import { Runner } from './runner.js';
import { createTabs } from './tabs.js';
import { cancelSearch, showVerdicts } from './verdicts.js';

/** The build puts in the text of each example. */
declare const EXAMPLES: Readonly<Record<string, string>>;

const TYPING_MS = 150;

const [examples, declarations] = ['examples', 'declarations'].map(part<HTMLSelectElement>);
const filePicker = part<HTMLInputElement>('file');
const checker = new Runner().warm();
const tabs = createTabs(PANELS);

const first = (await readAddress()) ?? { text: EXAMPLES.race };
let chosen = first.name;
let subject: Subject | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

const editor = createEditor(part('editor'), first.text, { onEdit, onMove });
const shared = (): Shared => ({ text: editor.state.doc.toString(), name: chosen });

function onEdit(): void {
  subject = undefined;
  checker.cancel();
  cancelSearch();
  outdateProblems();
  announce();
  part('results').ariaBusy = 'true';
  updateAddress(shared());
  clearTimeout(timer);
  timer = setTimeout(() => void judge(), TYPING_MS);
}

function onMove(): void {
  if (subject) tabs.show((subject = { ...subject, cursor: editor.state.selection.main.head }));
}

async function judge(): Promise<void> {
  const { text } = shared();
  examples.value = Object.keys(EXAMPLES).find((name) => EXAMPLES[name] === text) ?? '';
  const answer = await checker.run('outline', [text]);
  if ('refusal' in answer) announce(answer.refusal);
  const outline = 'value' in answer ? answer.value : { declarations: [], problems: [] };
  showProblems(editor, outline.problems);
  const options = outline.declarations.map(({ name, kind }) =>
    element('option', { value: name }, `${kind} ${name}`),
  );
  fill(declarations, ...options);
  const name = options.some(({ value }) => value === chosen) ? chosen : outline.main;
  part('results').ariaBusy = 'false';
  part('judged').hidden = name === undefined;
  fill(part('unread'), name === undefined && 'The verdicts return once the text can be read.');
  if (name !== undefined) show(text, (declarations.value = name));
}

function show(text: string, name: string): void {
  const shown = (subject = { text, name, cursor: editor.state.selection.main.head });
  void showVerdicts(shown, (trace) => {
    if (!subject) return;
    tabs.open(simulator);
    simulator.replay(trace);
  });
  tabs.show(shown);
}

function load(next?: Shared): void {
  if (!next) return;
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
filePicker.addEventListener('change', () => {
  const file = filePicker.files?.[0];
  filePicker.value = '';
  if (file) fromFile(file).then(load, refused);
});
part('open').addEventListener('click', () => {
  filePicker.click();
});
part('save').addEventListener('click', () => {
  save(declarations.value || 'protocol', '.toast', shared().text);
});
part('share').addEventListener('click', () => void copyLink());
addEventListener('hashchange', () => void readAddress().then(load));

void judge();
