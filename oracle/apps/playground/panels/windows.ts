// The tab of the time windows, which follows the cursor from choice to choice.
import type { Picks, WindowsView } from '../../../service/editor/windows-at.js';
import { element, note, picture, type Child } from '../dom.js';
import { Runner } from '../runner.js';
import { Frame, refusalNote } from './frame.js';
import type { Panel, Subject } from './panel.js';

const NO_CLOCK = '(none)';

const runner = new Runner();
const frame = new Frame();
let subject: Subject;
let picks: Picks = {};
/** Where the cursor can move with no change to what is on show. */
let stretch: { from: number; to: number } | undefined;

export const windows: Panel = {
  title: 'Windows',
  content: frame.content,
  followsCursor: true,
  show(next) {
    const isSame = stretch && next.text === subject.text && next.name === subject.name;
    subject = next;
    if (!isSame || !stretch || next.cursor < stretch.from || next.cursor > stretch.to) draw();
  },
};

function draw(picked: Picks = {}): void {
  const { text, name, cursor } = subject;
  picks = { ...picks, ...picked };
  stretch = undefined;
  const pending = runner.run('windows', [text, name, cursor, picks]).then((answer) => {
    if ('refusal' in answer) return answer;
    stretch = answer.value;
    return { value: answer.value.view };
  });
  void frame.show(name, pending, render);
}

function render(view: WindowsView): Child[] {
  const { subject: choice, svg, refusal, options, faults = [] } = view;
  const menus = menusOf(view);
  return [
    menus.length > 0 && element('div', { class: 'bar' }, ...menus),
    refusal !== undefined && refusalNote(refusal),
    svg !== undefined && picture(`${subject.name}-windows`, svg, `The windows of ${choice}`),
    options && element('p', {}, `The ${choice} reads no clock, so it is the same at all times:`),
    options &&
      element('ul', {}, ...options.map((one) => element('li', {}, element('code', {}, one)))),
    ...faults.map((fault) => element('p', { class: 'failing' }, fault)),
    note('Put the cursor in a choice to see when each of its options is allowed.'),
  ];
}

function menusOf({ instances = [], instance, read = [], clocks = [] }: WindowsView): HTMLElement[] {
  const [across, up = NO_CLOCK] = clocks;
  const instanceMenu = menu('Instance', instances, instance, (one) => ({ instance: one }));
  const clockMenus = [
    // To pick the clock of the other axis swaps the two.
    menu('Across', read, across, (one) => ({
      clocks: [one, ...clocks.slice(1).map((other) => (other === one ? across : other))],
    })),
    menu('Up', [...read.filter((one) => one !== across), NO_CLOCK], up, (one) => ({
      clocks: one === NO_CLOCK ? [across] : [across, one],
    })),
  ];
  return [...(instances.length > 1 ? [instanceMenu] : []), ...(read.length > 1 ? clockMenus : [])];
}

function menu(
  label: string,
  values: readonly string[],
  current: string | undefined,
  pick: (value: string) => Picks,
): HTMLElement {
  const options = values.map((value) => element('option', { value }, value));
  const select = element('select', { id: `windows-${label.toLowerCase()}` }, ...options);
  select.value = current ?? '';
  select.addEventListener('change', () => {
    draw(pick(select.value));
  });
  return element('label', {}, `${label} `, select);
}
