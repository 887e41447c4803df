// Reads a map, which says how a program's own log reads as events.
import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import { z } from 'zod';
import { readAction } from '../../../src/monitor/logged-action.js';
import { say, type Statement } from '../../../src/support/diagnostic.js';
import { InputError } from '../../../src/support/errors.js';
import { locator } from '../../../src/syntax/parse/positions.js';
import { FORMAT_1, readJson } from '../read-json.js';
import { TIME_UNITS } from './log-fields.js';
import type { LogMap } from './log-map.js';

type Path = readonly PropertyKey[];
type Refuse = (path: Path, fault: Statement) => never;

const oneOrMore = <One extends z.ZodType>(one: One, what: string): z.ZodType<z.output<One>[]> =>
  z.preprocess(
    (value) => (value === undefined || Array.isArray(value) ? value : [value]),
    z.array(one).min(1, `this needs at least one ${what}`),
  );

const NAME = z.string().min(1, 'this is empty');
const VALUE = z.union([z.string(), z.number(), z.boolean()], 'this is not text').transform(String);
const REMARKS = { description: z.unknown().optional(), comment: z.unknown().optional() };

// Strict, since a rule with a misspelt `when` would match every record.
const RULE = z.strictObject({
  ...REMARKS,
  when: z.record(z.string(), oneOrMore(VALUE, 'value')).default({}),
  asAtStart: oneOrMore(NAME, 'field').default([]),
  action: oneOrMore(z.string(), 'action'),
});

const MAP = z.strictObject({
  format: FORMAT_1,
  $schema: z.string().optional(),
  ...REMARKS,
  line: oneOrMore(z.string(), 'pattern').optional(),
  time: NAME.optional(),
  session: NAME.optional(),
  timeUnit: z.enum(TIME_UNITS).optional(),
  split: z.strictObject({ field: NAME, at: NAME }).optional(),
  skipUntilStart: z.boolean().default(false),
  events: z.array(RULE).min(1, 'this needs at least one rule'),
});

export function readMap(text: string): LogMap {
  const refuse: Refuse = (path, fault) => {
    throw misfit(text, path, fault);
  };
  const json = readJson(text, () => z.unknown(), 'log', 'a map');
  const parsed = MAP.safeParse(json, { reportInput: true });
  if (!parsed.success) return refuseIssues(parsed.error.issues, refuse);
  const { line, events, ...rest } = parsed.data;
  const map = {
    ...rest,
    line: line?.map((source, k) => patternOf(source, ['line', k], refuse)),
    events: events.map(({ when, asAtStart, action }, k) => ({
      when: Object.entries(when),
      asAtStart,
      actions: action.map((one, i) => actionOf(one, ['events', k, 'action', i], refuse)),
    })),
  };
  checkStart(map, refuse);
  checkGroups(map, refuse);
  return map;
}

/** The place is that of the deepest part of the path that the text has. */
function misfit(text: string, path: Path, fault: Statement): InputError {
  let node = parseTree(text);
  const shown: PropertyKey[] = [];
  for (const key of path) {
    const inner = node && findNodeAtLocation(node, [key as string | number]);
    // One value may stand for a list of one.
    if (inner || typeof key !== 'number') shown.push(key);
    node = inner ?? node;
  }
  const statement = say('not-a-map', { path: z.core.toDotPath(shown), fault });
  return new InputError('log', statement, locator(text)(node?.offset ?? 0));
}

function refuseIssues(issues: readonly z.core.$ZodIssue[], refuse: Refuse): never {
  const [issue] = issues;
  if (issue.code === 'unrecognized_keys') {
    const [name] = issue.keys;
    return refuse([...issue.path, name], say('map-field-unknown', { name }));
  }
  if (issue.input === undefined) return refuse(issue.path, say('map-field-missing'));
  return refuse(issue.path, say('quoted', { text: issue.message }));
}

function patternOf(source: string, path: Path, refuse: Refuse): RegExp {
  try {
    // `\p{L}` needs the flag, under which a needless escape, such as `\-`, is an error.
    return new RegExp(source, /\\[pPu]\{/.test(source) ? 'u' : '');
  } catch (error) {
    return refuse(path, say('quoted', { text: (error as Error).message }));
  }
}

function actionOf(text: string, path: Path, refuse: Refuse): string {
  try {
    return readAction(text.trim()) ? text.trim() : 'start';
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return refuse(path, error.diagnostic);
  }
}

function checkStart({ events, skipUntilStart }: LogMap, refuse: Refuse): void {
  if (events.some(({ actions }) => actions.includes('start'))) return;
  if (skipUntilStart) refuse(['skipUntilStart'], say('map-without-start'));
  const k = events.findIndex(({ asAtStart }) => asAtStart.length > 0);
  if (k >= 0) refuse(['events', k, 'asAtStart'], say('map-without-start'));
}

/** A rule that asks for a group that no pattern has would lose its events in silence. */
function checkGroups({ line, events }: LogMap, refuse: Refuse): void {
  if (!line) return;
  const groups = new Set(line.flatMap(groupsOf));
  const need = (name: string, path: Path): void => {
    if (!groups.has(name)) refuse(path, say('map-group-missing', { name }));
  };
  events.forEach(({ when, asAtStart }, k) => {
    for (const [name] of when) need(name, ['events', k, 'when', name]);
    for (const name of asAtStart) need(name, ['events', k, 'asAtStart']);
  });
}

/** With an empty alternative it matches, and a match lists every group. */
function groupsOf({ source, flags }: RegExp): string[] {
  return Object.keys(new RegExp(`|${source}`, flags).exec('')?.groups ?? {});
}
