// Holds `toast-model certify`, whose checker is proved sound, and `toast certify` to one answer.
import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import * as assert from 'uvu/assert';
import { nameText } from '../../src/certificates/certificate-text.js';
import { saved, toast } from './cli.js';
import { SEED } from './property.js';

export function model(path, input = '') {
  const options = { input, encoding: 'utf8', maxBuffer: Infinity, timeout: 120_000 };
  const run = spawnSync('spec/lean/.lake/build/bin/toast-model', ['certify', path], options);
  assert.not.ok(run.error, run.error?.message);
  return { code: run.status, stdout: run.stdout, stderr: run.stderr };
}

/** What the model prints of one of our results. It spells each name as the file does. */
function printed({ name, verdict, type, failure, limits }) {
  const lines = [
    ...type.split('\n'),
    ...(failure ? [`(${failure.obligation}) fails at ${failure.choice}`] : []),
    ...limits.map(({ message }) => `cut short: ${message}`),
  ];
  const title = name.split('-').map(nameText).join('-');
  return `${title}: certificate ${verdict}\n${lines.map((line) => `  ${line}\n`).join('')}`;
}

/** Both give one exit code, and the same verdicts, types and failing obligations. */
export async function agreed(content, what) {
  const path = saved('certificates.json', content);
  const ours = await toast(['certify', path, '--json']);
  const its = model(path);
  const context = `${what}, with TOAST_SEED=${SEED}:\n${ours.stderr}${its.stderr}`;
  assert.is(its.code, ours.code, context);
  const results = ours.code === 2 ? [] : JSON.parse(ours.stdout).results;
  assert.is(its.stdout, results.map(printed).join(''), context);
  return its;
}

const pathsIn = (json) =>
  typeof json === 'object'
    ? Object.entries(json).flatMap(([key, value]) => [
        [key],
        ...pathsIn(value).map((path) => [key, ...path]),
      ])
    : [];

/** They agree on the file with any one field left out, or of another kind. */
export async function agreedOnEachField(text) {
  for (const path of pathsIn(JSON.parse(text)))
    for (const value of [undefined, '', 1]) {
      const json = JSON.parse(text);
      path.slice(0, -1).reduce((part, key) => part[key], json)[path.at(-1)] = value;
      await agreed(JSON.stringify(json), `${path.join('.')} = ${value}`);
    }
}

export const sampled = (list, count) =>
  fc.sample(
    fc.shuffledSubarray(list, {
      minLength: Math.min(count, list.length),
      maxLength: Math.min(count, list.length),
    }),
    { seed: SEED, numRuns: 1 },
  )[0];
