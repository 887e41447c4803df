import type { Failure } from '../../../../src/checking/failures.js';
import type { ProofStep } from '../../../../src/checking/proof-steps.js';
import { showProof } from '../../../../src/render/show-proof.js';
import { optionJson, valuationJson } from '../../../../src/syntax/short-forms.js';
import { indented } from '../io/report-text.js';
import { placeIn, type Loaded, type Source } from '../io/sources.js';

export interface CheckResult {
  readonly verdict: 'well-formed' | 'ill-formed' | 'unknown';
  readonly failures: readonly Failure[];
  readonly proof?: readonly ProofStep[];
  readonly limit?: string;
}

export function checkJson({ name, source }: Loaded, result: CheckResult): object {
  const { verdict, failures, proof, limit } = result;
  return {
    name,
    file: source.path,
    verdict,
    failures: failures.map(failureJson),
    limits: limit === undefined ? [] : [{ limit: 'guard-size', message: limit }],
    proof,
  };
}

function failureJson({ premise, at, instances, causes }: Failure): object {
  const details = instances.map(({ message, witness, options }) => ({
    message,
    witness: valuationJson(witness),
    options: options.map(optionJson),
  }));
  const [{ message, witness }] = details;
  return { premise, witness, ...at, message, instances: details, causes: causes.map(failureJson) };
}

export function checkLines(source: Source, { failures, proof, limit }: CheckResult): string[] {
  return [
    ...failures.flatMap((failure) => failureLines(source, failure)),
    ...(proof ? showProof(proof) : []),
    ...(limit === undefined ? [] : [limit]),
  ];
}

function failureLines(source: Source, { premise, at, instances, causes }: Failure): string[] {
  const lines = instances.flatMap(({ message, options }) => {
    const places = options.length > 0 ? options.map((option) => option.at) : [at];
    const excerpts = source.excerpt(...places.filter((place) => place !== undefined));
    return [`${placeIn(source, at)}: ${premise}: ${message}`, ...indented(excerpts)];
  });
  return [
    ...lines,
    ...indented(
      causes.flatMap((cause) => failureLines(source, cause)),
      4,
    ),
  ];
}
