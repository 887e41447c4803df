// The tab of the derivation. A step gets its premises when it is first unfolded, since steps are shared.
import type { ProofStep } from '../../../../src/checking/proof-steps.js';
import type { DerivationView } from '../../../service/editor/views.js';
import { counted } from '../../../../src/support/catalogue/voice.js';
import { element, note, unbroken } from '../dom.js';
import { Runner } from '../runner.js';
import { Frame } from './frame.js';
import type { Panel } from './panel.js';

type Paths = DerivationView['paths'];

/** Past this depth a lone premise is not indented, or a chain would leave the column. */
const MOST_INDENTS = 6;

const runner = new Runner();
const frame = new Frame();

export const derivation: Panel = {
  title: 'Derivation',
  content: frame.content,
  show({ text, name }) {
    void frame.show(name, runner.run('derivations', [text, name]), (views) => [
      ...views.map(section),
      note('A step reads A; δ ⊢ S: given the variables A, the type S may start whenever δ holds.'),
    ]);
  },
};

function section({ name, verdict, initial, steps, paths, omitted }: DerivationView): HTMLElement {
  const far = paths.filter(([first]) => first !== 1);
  // With no failure to show, it is unfolded as far as the first choice.
  const firstChoice = steps.slice(0, steps.findIndex(({ rule }) => rule !== 'rec') + 1);
  const open = [firstChoice.slice(0, MOST_INDENTS).map(({ id }) => id), ...paths];
  return element(
    'section',
    { class: 'derivation' },
    element('h2', {}, `${name} is ${verdict}`),
    condition(initial),
    tree(steps, 1, open),
    far.length > 0 && note('These steps fail too far down to unfold the way to them:'),
    ...far.map((path) => tree(steps, path[0], [path])),
    omitted > 0 && note(`Not unfolded: ${counted(omitted, 'more step')} with a failing premise.`),
  );
}

/** It starts unfolded along those of the paths that have this step at this depth. */
function tree(steps: readonly ProofStep[], id: number, paths: Paths, depth = 0): HTMLElement {
  const { rule, environment, constraint, type, premises, conditions, fault } = steps[id - 1];
  const line = [
    element('span', { class: fault ? 'rule refused' : 'rule' }, `[${rule}]${fault ? ' ✗' : ''}`),
    ' ',
    code(`${environment}; ${constraint} ⊢ ${type}`),
  ];
  if (premises.length + conditions.length === 0) return element('p', { class: 'axiom' }, ...line);

  const onward = paths.filter((path) => path[depth] === id);
  const isFlat = depth >= MOST_INDENTS && premises.length === 1;
  const step = element('details', isFlat ? { class: 'flat' } : {}, element('summary', {}, ...line));
  function unfold(): void {
    if (step.children.length > 1) return;
    const body = element(
      'div',
      {},
      fault === 'withdrawn' && note('It is part of this cycle, which fails:'),
    );
    for (const one of conditions) body.append(condition(one));
    // Of premises that are one step, only the first is unfolded.
    const seen = new Set<number>();
    for (const premise of premises) {
      body.append(tree(steps, premise, seen.has(premise) ? [] : onward, depth + 1));
      seen.add(premise);
    }
    step.append(body);
  }
  step.addEventListener('toggle', unfold);
  step.open = onward.length > 0;
  if (step.open) unfold();
  return step;
}

function condition({ premise, claim, failures }: DerivationView['initial']): HTMLElement {
  return element(
    'div',
    { class: failures ? 'condition failing' : 'condition' },
    `(${premise}) `,
    code(claim),
    ...(failures ?? []).map((failure) => element('p', {}, `Fails: ${failure}.`)),
  );
}

function code(text: string): HTMLElement {
  return element('code', {}, ...unbroken(text));
}
