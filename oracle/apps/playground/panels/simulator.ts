// The simulator. The controls that are always there are made once, so that they keep the focus.
import type { Request, Scene } from '../../../service/editor/simulator.js';
import { button, element, fill, note, onPick, picture, save, type Child } from '../dom.js';
import { Runner } from '../runner.js';
import { refusalNote } from './frame.js';
import type { Panel, Subject } from './panel.js';

const MOST_TRACE_MB = 20;

const runner = new Runner();
let subject: Subject | undefined;
let scene: Scene | undefined;

const slider = element('input', { type: 'range', min: '0', 'aria-label': 'Step' });
const back = button('Back', () => goTo(slider.valueAsNumber - 1));
const forward = button('Forward', () => goTo(slider.valueAsNumber + 1));
const position = element('span', { class: 'position note' });
const parts = element('div', { class: 'parts' });
const status = element('div', { class: 'status', role: 'status' });
const refusal = element('p', { class: 'refusal', role: 'alert' });
const actions = element('div', { class: 'actions' });
const delay = numberField('Delay', '1');
const allowed = element('span', { class: 'allowed note' });
const waits = element('div', { class: 'waits' });
const steps = element('ol', { class: 'steps', 'aria-label': 'Steps', tabindex: '0' });
const chart = element('div', { class: 'chart' });
const filePicker = element('input', { type: 'file', hidden: '' });

const row = (label: string, ...children: Child[]): HTMLElement =>
  element(
    'div',
    { class: 'row', role: 'group', 'aria-label': label },
    element('span', { class: 'note', 'aria-hidden': 'true' }, label),
    element('div', { class: 'bar' }, ...children),
  );

const saver = (label: string, ending: string, file: 'trace' | 'chart'): HTMLElement =>
  button(label, () => {
    if (subject && scene) save(subject.name, ending, scene[file]);
  });

const body = element(
  'div',
  { class: 'run' },
  element(
    'div',
    { class: 'bar' },
    back,
    forward,
    button('Restart', () => ask({})),
    slider,
    position,
  ),
  parts,
  status,
  actions,
  row('Time', numberForm(delay, 'Wait'), allowed, waits),
  refusal,
  element('div', { class: 'history' }, steps, chart),
  element(
    'div',
    { class: 'bar' },
    saver('Save trace', '.trace.json', 'trace'),
    saver('Save chart', '.svg', 'chart'),
    button('Open trace', () => {
      filePicker.click();
    }),
    filePicker,
  ),
);
const content = element('div', { id: 'simulator' });

slider.addEventListener('input', () => void goTo(slider.valueAsNumber));
onPick(filePicker, openTrace);

async function openTrace(file: File): Promise<void> {
  const lead = `${file.name} cannot be opened: `;
  const isTooLarge = file.size > MOST_TRACE_MB * 1e6;
  const run = isTooLarge ? undefined : await file.text().catch(() => undefined);
  if (run !== undefined) await ask({ run }, lead);
  else fill(refusal, lead, isTooLarge ? `it is over ${MOST_TRACE_MB} MB` : 'it cannot be read');
}

function numberField(label: string, value: string): HTMLInputElement {
  const plain = { autocomplete: 'off', autocapitalize: 'off', spellcheck: 'false' };
  return element('input', { 'aria-label': label, value, size: '6', ...plain });
}

function numberForm(field: HTMLInputElement, label: string, action?: number): HTMLElement {
  const form = element('form', {}, element('button', { class: 'primary' }, label), field);
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    void pick({ action, number: field.value });
  });
  return form;
}

/** The slider holds the step that is wanted, so quick presses add up before any is answered. */
async function goTo(at: number): Promise<void> {
  if (!scene || at < 0 || at > scene.length) return;
  slider.valueAsNumber = at;
  await ask({ run: scene.run, at });
}

async function pick(picked: Request['pick']): Promise<void> {
  if (scene) await ask({ run: scene.run, at: scene.at, pick: picked });
}

/** A refusal leaves the run as it was. */
async function ask(request: Request, lead = ''): Promise<void> {
  if (!subject) return;
  content.ariaBusy = 'true';
  fill(refusal);
  const answer = await runner.run('simulate', [subject.text, subject.name, request]);
  content.ariaBusy = 'false';
  if ('value' in answer) draw((scene = answer.value), subject.name);
  else if (!scene)
    fill(
      content,
      refusalNote(lead + answer.refusal),
      request.run !== undefined && button('Restart', () => ask({})),
    );
  else {
    slider.valueAsNumber = scene.at;
    fill(refusal, lead + answer.refusal);
    refusal.scrollIntoView({ block: 'nearest' });
  }
}

function draw(now: Scene, name: string): void {
  const focused = content.contains(document.activeElement) ? document.activeElement : null;
  if (!body.isConnected) fill(content, body);
  slider.max = String(now.length);
  slider.valueAsNumber = now.at;
  // A button that is truly disabled would drop the focus.
  back.ariaDisabled = String(now.at === 0);
  forward.ariaDisabled = String(now.at === now.length);
  fill(position, `step ${now.at} of ${now.length}, t = ${now.time}`);
  fill(parts, ...now.parts.map(partCard));
  drawChoices(now);
  drawHistory(now, name);
  if (focused && !focused.isConnected)
    (
      actions.querySelector<HTMLElement>('.primary') ??
      waits.querySelector('button') ??
      (now.endings.length > 0 ? back : delay)
    ).focus();
}

function partCard({ name, facts }: Scene['parts'][number]): HTMLElement {
  const entries = facts.flatMap(([what, value]) => [
    element('dt', { class: 'note' }, what),
    element('dd', {}, element('code', {}, value)),
  ]);
  return element(
    'div',
    { role: 'group', 'aria-label': name },
    element('b', {}, name),
    element('dl', {}, ...entries),
  );
}

function drawChoices(now: Scene): void {
  const controls = now.actions.map(({ text, isEnabled, number }, action) =>
    number === undefined
      ? button(text, () => pick({ action }), isEnabled ? 'primary' : 'refused')
      : numberForm(numberField(text, number), text, action),
  );
  const [enabled, refused] = [true, false].map((is) =>
    controls.filter((_, n) => now.actions[n].isEnabled === is),
  );
  fill(
    actions,
    row('Enabled', ...(enabled.length > 0 ? enabled : [note('No action is enabled now.')])),
    refused.length > 0 && row('Not enabled', ...refused),
  );
  fill(allowed, now.allowed);
  fill(
    waits,
    ...now.waits.map(({ delay: number, reason }) =>
      element(
        'div',
        {},
        button(`wait ${number}`, () => pick({ number }), 'primary'),
        note(reason),
      ),
    ),
  );
}

function drawHistory(now: Scene, name: string): void {
  const told = ({ event, rules }: Scene['steps'][number]): Child[] => [
    `${event} `,
    element('code', { class: 'note' }, rules.map((rule) => `[${rule}]`).join(' ')),
  ];
  const last = now.steps.find(({ number }) => number === now.at);
  fill(
    status,
    last
      ? element('p', {}, `${last.number}. `, ...told(last))
      : note('Pick an action or a delay. One that is refused says why.'),
    now.note !== undefined && note(now.note),
    ...now.endings.map(({ text, isFault }) =>
      element('p', { class: isFault ? 'ending fault' : 'ending' }, text),
    ),
  );
  const items = now.steps.map((step) =>
    element(
      'li',
      { class: step.number > now.at ? 'note' : '', 'aria-current': String(step === last) },
      element('span', { class: 'note' }, `${step.number}. `),
      element('span', {}, ...told(step)),
    ),
  );
  fill(steps, ...items);
  const current = last && items[now.steps.indexOf(last)];
  steps.scrollTop = current ? current.offsetTop - steps.clientHeight / 2 : 0;

  // The chart that is saved has more columns than this one, so the picture's own button is left out.
  const frame = picture(name, now.briefChart, `Sequence chart of ${name}`).children[0];
  fill(chart, frame);
  frame.scrollTop = frame.scrollHeight;
}

export const simulator: Panel & { replay(trace: string): void } = {
  title: 'Simulator',
  content,
  show(next) {
    subject = next;
    scene = undefined;
    fill(content, note('Working…'));
    void ask({});
  },
  replay(run) {
    void ask({ run }).then(() => {
      back.focus({ preventScroll: true });
      content.scrollIntoView({ block: 'nearest' });
    });
  },
};
