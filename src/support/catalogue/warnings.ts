// What the paper's verdicts leave unsaid about a pair.
import type { Voice } from './voice.js';

function askForLatency(voice: Voice): string {
  const option = voice.option('latency');
  return voice.remedy(
    `; ${voice.surface === 'terminal' ? `${option} 0` : `${option}, set to 0,`} shows the run`,
  );
}

const NO_RECEPTION = 'reception fails even with no latency';

export const WARNINGS = {
  'side-can-expire': (
    { side, actions }: { side: string; actions: readonly string[] },
    voice: Voice,
  ) =>
    `${NO_RECEPTION}: the ${side} side can be left expired, too late for ${actions.join(' and ')}${askForLatency(voice)}`,
  'side-can-be-deaf': (
    values: { side: string; label: string; actions: readonly string[]; isOffered: boolean },
    voice: Voice,
  ) => {
    const { side, label, actions, isOffered } = values;
    const where =
      actions.length === 0 ? 'it has finished' : `it offers only ${actions.join(' and ')}`;
    const why = isOffered ? `the guard or the payload of ?${label} never lets it in` : where;
    return `${NO_RECEPTION}: the ${side} side can be deaf to "${label}", as ${why}${askForLatency(voice)}`;
  },
  'early-message': ({ action }: { action: string }) =>
    `a message can wait in the queue until the guard of ${action} opens: the guard delays the reading, and is no rate limit on the sender`,
};
