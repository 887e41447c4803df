// The wording of everything that we tell a user. Each entry is a function of its values and a voice.
// An interface that an entry names must be exported, or the declarations of the package do not build.
import { ASSUMPTIONS } from './assumptions.js';
import { DECLARATIONS } from './declarations.js';
import { DOCUMENTS } from './documents.js';
import { EDITS } from './edits.js';
import { EXPERIMENTS } from './experiments.js';
import { EXPORTS } from './exports.js';
import { FILES } from './files.js';
import { FORMATION } from './formation.js';
import { LOG_MAPS } from './log-maps.js';
import { LOGS } from './logs.js';
import { NETWORK } from './network.js';
import { PROCESSES } from './processes.js';
import { REPAIR } from './repair.js';
import { REQUESTS } from './requests.js';
import { RUNS } from './runs.js';
import { SUBTYPING } from './subtyping.js';
import { SYNTAX } from './syntax.js';
import { VALUES } from './values.js';
import { WARNINGS } from './warnings.js';

export const CATALOGUE = {
  ...SYNTAX,
  ...DECLARATIONS,
  ...ASSUMPTIONS,
  ...FORMATION,
  ...REPAIR,
  ...EDITS,
  ...RUNS,
  ...NETWORK,
  ...SUBTYPING,
  ...PROCESSES,
  ...REQUESTS,
  ...EXPORTS,
  ...FILES,
  ...DOCUMENTS,
  ...LOGS,
  ...LOG_MAPS,
  ...EXPERIMENTS,
  ...VALUES,
  ...WARNINGS,
  /** Words from outside: those of a user's theory, of the system, or of a caller of `InputError`. */
  quoted: ({ text }: { text: string }) => text,
};
