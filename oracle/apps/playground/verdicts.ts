// The verdicts on the chosen declaration, and the search that gives them.
import type { Claim, Verdicts } from '../../service/editor/verdicts.js';
import { counted } from '../../../src/support/catalogue/voice.js';
import {
  announce,
  button,
  element,
  fill,
  note,
  part,
  save,
  unbroken,
  type Child,
  announceWork,
} from './dom.js';
import type { Subject } from './panels/panel.js';
import { Runner } from './runner.js';

const searcher = new Runner().warm();
const certifier = new Runner();

export async function showVerdicts(
  subject: Subject,
  openTrace: (trace: string) => void,
): Promise<void> {
  const { text, name } = subject;
  const progress = element('span', {}, 'Searching…');
  const again = button('Search again', () => showVerdicts(subject, openTrace));
  const stop = button('Stop', () => {
    searcher.stop();
    fill(
      part('search'),
      element('span', {}, 'The search was stopped, so its verdicts are unknown.'),
      again,
    );
    again.focus();
  });
  const list = (claims: readonly Claim[]): void => {
    fill(part('verdicts'), ...claims.map((claim) => claimRow(claim, openTrace)));
  };
  list([]);
  fill(part('remarks'));
  fill(part('search'), progress, stop);

  const checked = await searcher.run('formation', [text, name]);
  const formation = 'value' in checked ? checked.value : [];
  list(formation);
  const answer = await searcher.run('verdicts', [text, name], (states) => {
    fill(progress, `Searching: ${counted(states, 'state')}…`);
  });
  if ('refusal' in answer) {
    fill(part('search'), `There is no search: ${answer.refusal}`);
    return;
  }
  list([...formation, ...answer.value.claims]);
  fill(part('remarks'), ...answer.value.notes.map(note));
  fill(part('search'), ...summary(subject, answer.value));
}

function claimRow(
  { claim, verdict, reason, trace }: Claim,
  openTrace: (trace: string) => void,
): HTMLElement {
  return element(
    'tr',
    {},
    element('th', { scope: 'row' }, claim),
    element('td', { class: `verdict ${verdict}` }, verdict),
    element(
      'td',
      { class: 'reason' },
      ...unbroken(reason ?? ''),
      trace !== undefined && ' ',
      trace !== undefined &&
        button(
          'Show the run',
          () => {
            openTrace(trace);
          },
          'link',
        ),
    ),
  );
}

function summary({ text, name }: Subject, { title, states, isCertifiable }: Verdicts): Child[] {
  async function saveCertificate(): Promise<void> {
    announceWork('Looking for the certificate…', certifier);
    const answer = await certifier.run('certificate', [text, name]);
    announce('refusal' in answer ? answer.refusal : undefined);
    if ('value' in answer) save(name, '.cert.json', answer.value);
  }
  return [
    element('span', {}, `${title}: ${counted(states, 'state')}`),
    isCertifiable && button('Save certificate', saveCertificate),
  ];
}
