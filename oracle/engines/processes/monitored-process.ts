// A process as it runs, with the partners that its type gives it. A closed process has none.
import type { ProcessState } from '../../../src/rules/processes/process-derivation.js';
import { assemble, normalForm, type NormalForm } from '../../../src/terms/normal-form.js';
import { READINGS, type Reading, type ReadingName } from '../../../src/rules/processes/repaired.js';
import type { Process } from '../../../src/terms/process.js';
import type { Configuration } from '../../../src/rules/types/configurations.js';
import { delaysToAct } from '../../../src/rules/types/future-enabled.js';
import type { Type } from '../../../src/terms/type.js';
import { ALWAYS, complement, intersection, until, type Delays } from '../../../src/time/delays.js';
import type { Guard } from '../../../src/time/guard.js';
import { onClocks } from '../../../src/time/valuation.js';
import { handoverGuards, sessionClocks, tidy, withPartner, type Watch } from './partners.js';

/** A process, and the type that it claims to follow on an endpoint, if it does. */
export interface Subject {
  readonly process: Process;
  readonly claim: { readonly type: Type; readonly endpoint: string } | null;
}

export interface TimedWatch extends Watch, Configuration {
  /** Where the type stood before the partner's last send. */
  readonly before?: Configuration;
}

export interface Scene extends ProcessState {
  readonly reading: Reading;
  readonly isTyped: boolean;
  readonly watches: readonly TimedWatch[];
  readonly handovers: readonly Guard[];
}

export function startingScene({ process, claim }: Subject, rules: ReadingName = 'repaired'): Scene {
  const handovers = claim ? handoverGuards(claim.type) : [];
  const reading = READINGS[rules];
  const scene = { timers: new Map(), process, reading, isTyped: !!claim, watches: [], handovers };
  if (!claim) return arranged(scene, normalForm(process), []);
  const valuation = onClocks(sessionClocks(claim.type, handovers));
  return arranged(scene, startingForm({ process, claim }), [{ ...claim, valuation }]);
}

/** The buffers are added first, so that no session of the process takes the endpoint's name. */
export function startingForm({ process, claim }: Subject): NormalForm {
  const alone = { sessions: [], definitions: [], threads: [process], buffers: [] };
  return normalForm(assemble(claim ? withPartner(alone, claim.endpoint) : alone));
}

export function arranged(scene: Scene, form: NormalForm, watches: readonly TimedWatch[]): Scene {
  const tidied = tidy(form, watches);
  return { ...scene, process: assemble(tidied.form), watches: tidied.watches };
}

/** Where the type's last chance is the partner's to take, the partner does not let it pass. */
export function partnerDelays(watch: Configuration): Delays {
  const [ours, theirs] = (['!', '?'] as const).map((direction) => {
    const last = delaysToAct(watch, (option) => option.direction === direction).at(-1);
    return last ? until(last.upper) : [];
  });
  const isOutlasted = intersection([ours, complement(theirs)]).length > 0;
  return theirs.length === 0 || isOutlasted ? ALWAYS : theirs;
}
