// The wording of everything that we tell a user. Each entry is a function of its values and a voice.
import { DECLARATIONS } from './declarations.js';
import { DOCUMENTS } from './documents.js';
import { EDITS } from './edits.js';
import { FILES } from './files.js';
import { FORMATION } from './formation.js';
import { REPAIR } from './repair.js';
import { REQUESTS } from './requests.js';
import { RUNS } from './runs.js';
import { SYNTAX } from './syntax.js';
import { VALUES } from './values.js';

export const CATALOGUE = {
  ...SYNTAX,
  ...DECLARATIONS,
  ...FORMATION,
  ...REPAIR,
  ...EDITS,
  ...RUNS,
  ...REQUESTS,
  ...FILES,
  ...DOCUMENTS,
  ...VALUES,
  /** Words from outside: those of a user's theory, of the system, or of a caller of `InputError`. */
  quoted: ({ text }: { text: string }) => text,
};
