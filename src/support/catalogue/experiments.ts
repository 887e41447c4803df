// What keeps a user's theory, a census, a fuzz, a comparison or a benchmark from running.
import type { Limited } from './values.js';
import type { Statement, Voice } from './voice.js';

export interface Shard {
  readonly index: number;
  readonly count: number;
}

export interface TheoryFile {
  readonly file?: string;
  readonly digest?: string;
}

const ANSWERS = {
  boolean: 'true or false',
  interval: 'one interval of delays that includes 0, as delaysUntil gives',
};

function theoryText(theory?: TheoryFile): string {
  return theory ? `${theory.file} (SHA-256 ${theory.digest?.slice(0, 12)})` : "the paper's";
}

export const EXPERIMENTS = {
  // A user's theory
  'variant-kind': ({ given }: { given: string }) =>
    `a variant must be an object of premises, not ${given}`,
  'variant-premise-unknown': ({ name, known }: { name: string; known: readonly string[] }) =>
    `there is no premise "${name}": they are ${known.join(', ')}`,
  'variant-premise-kind': ({ name, given }: { name: string; given: string }) =>
    `the premise "${name}" must be a function or null, not ${given}`,
  'premise-threw': ({ name, thrown }: { name: string; thrown: string }) =>
    `your premise "${name}" threw ${thrown}`,
  'premise-answer': ({
    name,
    expected,
    given,
  }: {
    name: string;
    expected: keyof typeof ANSWERS;
    given: string;
  }) => `your premise "${name}" must return ${ANSWERS[expected]}, but returned ${given}`,
  'theory-fails-on-type': ({ type, fault }: { type: string; fault: Statement }, voice: Voice) =>
    `on the type ${type}, ${voice.say(fault)}`,
  'theory-refuses-all': ({ refusals }: { refusals: number }) =>
    `the theory refuses ${refusals} random types in a row`,

  // A census
  'census-scope-limit': ({ field, limit }: Limited & { field: string }) =>
    `a census needs "${field}" to be a whole number from 0 to ${limit}`,
  'census-candidates-limit': ({ size }: { size: number }) =>
    `the scope is past the limit of 10^12 candidates, at ${size} options`,
  'no-such-guard-shape': ({ name }: { name: string }) => `there is no guard shape "${name}"`,
  'census-thread-memory': () => 'a thread ran out of memory (NODE_OPTIONS=--max-old-space-size)',
  'census-theory-differs': ({ its, ours }: { its?: TheoryFile; ours?: TheoryFile }) =>
    `its theory is ${theoryText(its)}, not ${theoryText(ours)}`,
  'census-setting-differs': ({
    field,
    its,
    ours,
  }: {
    field: string;
    its: unknown;
    ours: unknown;
  }) => `${field} is ${JSON.stringify(its)}, not ${JSON.stringify(ours)}`,
  'census-shards-differ': ({ its, ours }: { its: number; ours: number }) =>
    `it is one of ${its} shards, not of ${ours}`,
  'census-shard-differs': ({ its, ours }: { its: string; ours: string }) =>
    `its shard is ${its}, not ${ours}`,
  'census-list-differs': ({ hadList }: { hadList: boolean }, voice: Voice) =>
    `it was made ${hadList ? 'with' : 'without'} ${voice.option('list')} FILE`,
  'another-census': ({ path, difference }: { path: string; difference: Statement }, voice: Voice) =>
    `${path} holds another census: ${voice.say(difference)}`,
  'shard-mismatch': (
    { name, firstName, difference }: { name: string; firstName: string; difference: Statement },
    voice: Voice,
  ) => `${name} does not match ${firstName}: ${voice.say(difference)}`,
  'shard-repeated': ({ index, count, earlier, name }: Shard & { earlier: string; name: string }) =>
    `shard ${index}/${count} is repeated: ${earlier} and ${name}`,
  'shard-unfinished': ({ index, count, name }: Shard & { name: string }) =>
    `${name} is unfinished: run shard ${index}/${count} again to resume it`,
  'shard-missing': ({ index, count, missing }: Shard & { missing: number }) =>
    `shard ${index}/${count} is missing (${missing} missing in all)`,
  'shards-miscount': ({ held, members }: { held: number; members: number }) =>
    `the shards hold ${held} types, but the scope has ${members}`,

  // Properties and findings
  'no-such-property': ({
    name,
    known,
  }: {
    name: string;
    known: readonly { name: string; statement: string }[];
  }) =>
    [
      `there is no property "${name}". These exist:`,
      ...known.map((property) => `  ${property.name}: ${property.statement}`),
    ].join('\n'),
  'property-ignores-theory': ({ name }: { name: string }) =>
    `the property ${name} does not depend on the theory`,
  'property-needs-zones': ({ name, premise }: { name: string; premise: string }) =>
    `the property ${name} uses zones, which cannot express your ${premise}`,
  'no-such-finding': ({ id, known }: { id: string; known: readonly string[] }) =>
    `there is no finding "${id}". These exist: ${known.join(', ')}`,

  // Another implementation
  'level-not-covered': ({ level }: { level: string }) => `the level ${level} is not covered`,
  'peer-line-unreadable': ({ line, fault }: { line: string; fault: Statement }, voice: Voice) =>
    `it printed ${JSON.stringify(line)}, which is ${voice.say(fault)}`,
  'peer-result-unreadable': ({ fault }: { fault: Statement }, voice: Voice) =>
    `its result is ${voice.say(fault)}`,

  // Benchmarks
  'nothing-built': () => 'nothing is built: run npm run build',
  'flags-of-another-suite': (_: unknown, { option }: Voice) =>
    `${option('peer')}, ${option('chart')} and ${option('write')} belong to the zones suite, and a ${option('peer')} named tck-reach to families`,
  'workloads-not-written': ({ folder, why }: { folder: string; why: string }) =>
    `cannot write to ${folder}: ${why}`,
};
