// Faults in traces, certificates, links and the other stored formats.
import { printRational, type Fraction } from '../number-text.js';
import type { Limited } from './values.js';
import type { Statement, Voice } from './voice.js';

export interface Named {
  readonly name: string;
}

/** Where an obligation of a certificate fails. Its names are already fit to show. */
export interface Broken {
  readonly witness: readonly (readonly [clock: string, value: Fraction])[];
  readonly labels: readonly string[];
  readonly isPair: boolean;
  readonly side?: string;
}

function at({ witness }: Broken, voice: Voice): string {
  return `[${voice.clocks(new Map(witness))}]`;
}

function tooLarge(what: string, bytes: number): string {
  return `${what} is too large: the playground takes up to ${bytes / 1000} kB of text.`;
}

export const DOCUMENTS = {
  // Fields of JSON
  'not-unicode-text': () => 'this is not Unicode text',
  'not-a-fraction': () => 'this is not a whole number or a fraction',
  // The format has one spelling, whatever the reader's notation.
  'number-misspelt': ({ value }: { value: Fraction }) =>
    `this number must be written ${printRational(value)}`,
  'not-a-name-in-json': () => 'this is not a name',
  'reserved-name-in-json': () => 'this word cannot be a name here',
  'no-text-or-tree': () => 'it needs "text" or "tree"',
  'bad-declaration-name': () => 'a declaration has something else than a name for its name',
  'formats-1-and-2-only': () => 'this version reads formats 1 and 2 only',
  'format-against-theory': () =>
    'this version reads format 1 only with no theory, and format 2 only with one',
  'no-such-shard': () => 'there is no such shard',
  'json-file-limit': ({ limit }: Limited) =>
    `as JSON it is past the file size limit of ${limit} bytes`,

  // What is no certificate
  'not-a-certificate': ({ fault, index }: { fault: Statement; index?: number }, voice: Voice) =>
    `not a certificate: ${index === undefined ? '' : `at certificates[${index}], `}${voice.say(fault)}`,
  'pair-in-format-1': () => 'a certificate for a pair needs format 2',
  'on-one-side': ({ side, fault }: { side: string; fault: Statement }, voice: Voice) =>
    `on the ${side} side, ${voice.say(fault)}`,
  'bad-choice-name': ({ name }: Named) => `${JSON.stringify(name)} cannot name a choice`,
  'choice-named-twice': ({ name }: Named) => `two choices are named ${name}`,
  'choice-without-option': ({ name }: Named) => `the choice ${name} has no option`,
  'choice-repeats-label': ({ name }: Named) => `two options of ${name} have the same label`,
  'no-such-choice': ({ name }: Named) => `no choice is named ${JSON.stringify(name)}`,
  'stray-choice': ({ name }: Named) => `the choice ${name} is no part of the type`,
  'surplus-invariant': ({ name }: Named) => `an invariant for ${JSON.stringify(name)} is surplus`,
  'missing-invariant': ({ name }: Named) => `the choice ${name} has no invariant`,
  'type-misprinted': () => 'the text of the type is not that of its tree',
  'invariant-misprinted': ({ name }: Named) =>
    `the text of the invariant of ${name} is not that of its tree`,
  'no-certificate-to-write': () => 'a file must hold at least one certificate',
  'certificate-clocks-limit': ({ limit }: Limited) =>
    `the certificate is past the limit of ${limit} clocks`,

  // Why a certificate is invalid
  'obligation-start': (broken: Broken, voice: Voice) =>
    `the invariant does not hold at the start, ${at(broken, voice)}`,
  'obligation-live': (broken: Broken, voice: Voice) =>
    `the invariant holds at ${at(broken, voice)}, from where no option${broken.side ? ` of the ${broken.side} side` : ''} can ever be taken`,
  'obligation-time': (broken: Broken, voice: Voice) =>
    `the invariant holds at ${at(broken, voice)}, but not after some delay that ${broken.isPair ? 'duty' : 'persistency'} allows`,
  'obligation-step': (broken: Broken, voice: Voice) =>
    `"${broken.labels[0]}" can lead to ${at(broken, voice)}, outside the invariant of the next ${broken.isPair ? 'pair of choices' : 'choice'}`,
  'obligation-no-clash': (broken: Broken, voice: Voice) =>
    `the invariant holds at ${at(broken, voice)}, which enables both !${broken.labels[0]} and ${broken.isPair ? '!' : '?'}${broken.labels[1]}`,
  'obligation-no-deadlock': (broken: Broken, voice: Voice) =>
    `the invariant holds at ${at(broken, voice)}, from where neither side can ever send`,
  'obligation-accept': (broken: Broken, voice: Voice) =>
    `the invariant holds at ${at(broken, voice)}, where the ${broken.side} side can send "${broken.labels[0]}" and the other cannot take it`,

  // Links and files of the playground
  'too-large-to-share': ({ bytes }: { bytes: number }) =>
    tooLarge('The text is not in the link, as it', bytes),
  'too-large-to-open': ({ name, bytes }: Named & { bytes: number }) => tooLarge(name, bytes),
  'link-too-large': ({ bytes }: { bytes: number }) => tooLarge('This link', bytes),
  'link-from-later-version': () => 'This link is from a later playground than this.',
  'link-broken': () => 'This link is broken. A part of it may have been lost when it was copied.',
};
