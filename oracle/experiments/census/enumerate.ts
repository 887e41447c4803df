// Numbers every way to write letters into a frame, and keeps the least of those that differ only by
// renaming. So any range of numbers can be walked without the ones before it.
// Checkpoints store these numbers: the order may not change while their format is 1.
import { withDefaults } from '../../../src/support/checked.js';
import { upTo } from '../../../src/support/collections.js';
import { say } from '../../../src/support/diagnostic.js';
import { InputError } from '../../../src/support/errors.js';
import type { Type } from '../../../src/terms/type.js';
import { alphabetsOf, type Alphabet } from './alphabet.js';
import { typeOf } from './build-member.js';
import { checkScope, DEFAULT_CENSUS_SCOPE, type CensusScope } from './census-scope.js';
import { framesOf, orbits, type Frame } from './frames.js';
import { shapesOf, slotsOf, type Shape } from './shapes.js';

const MAX_CANDIDATES = 1e12;

export interface Member {
  /** Its place among the candidates, which are sorted by size. */
  readonly index: number;
  /** How many options it has. */
  readonly size: number;
  readonly type: Type;
  /** Members that share this differ only in their labels, or by being each other's duals. */
  readonly family: number;
  /** Members of a family that share this have the same equal labels among options of one direction. */
  readonly labelling: number;
}

export interface Enumeration {
  readonly candidates: number;
  /** How many candidates are members. It is counted by Burnside's lemma, not by enumerating. */
  readonly members: number;
  between(from: number, to: number): Generator<Member>;
}

/** The candidates of one shape. */
interface Stretch {
  readonly shape: Shape;
  readonly size: number;
  readonly start: number;
  readonly end: number;
  readonly alphabets: readonly Alphabet[];
  /** The slots of options that are not inside a delegated type. */
  readonly own: readonly number[];
}

export function enumerationOf(scope: CensusScope): Enumeration {
  checkScope(scope);
  const byKind = alphabetsOf(scope);
  const stretches: Stretch[] = [];
  let candidates = 0;
  let members = 0;
  for (const size of upTo(scope.options + 1)) {
    for (const shape of shapesOf(size, scope)) {
      const slots = slotsOf(shape);
      const alphabets = slots.map(({ kind }) => byKind[kind]);
      const own = upTo(slots.length).filter((slot) => !slots[slot].delegated);
      const perFrame = alphabets.reduce((count, { letters }) => count * letters.length, 1);
      const frames = framesOf(shape);
      const end = candidates + frames.length * perFrame;
      if (end > MAX_CANDIDATES) {
        throw new InputError('limit', say('census-candidates-limit', { size }));
      }
      for (const frame of frames) members += orbits(frame, alphabets);
      stretches.push({ shape, size, start: candidates, end, alphabets, own });
      candidates = end;
    }
  }

  let current: { stretch: Stretch; frames: Frame[] } | undefined;
  function* between(from: number, to: number): Generator<Member> {
    for (let index = from; index < Math.min(to, candidates); index++) {
      if (!current || index < current.stretch.start || index >= current.stretch.end) {
        const stretch = stretches.find(({ end }) => index < end) as Stretch;
        current = { stretch, frames: framesOf(stretch.shape) };
      }
      // The direction of the first option varies fastest, and then the frame.
      const { start, alphabets, size, own } = current.stretch;
      const swapped = (index - start) % 2;
      const pair = index - swapped;
      const framed = ((pair - start) / 2) % current.frames.length;
      const family = pair - 2 * framed;
      const frame = current.frames[framed];
      const word = wordAt((family - start) / 2 / current.frames.length, alphabets);
      for (const slot of own) word[slot] ^= swapped;
      if (!isLeast(word, frame, alphabets)) continue;
      const letters = word.map((letter, slot) => alphabets[slot].letters[letter]);
      const labelling = labellingOf(frame, word, own);
      yield { index, size, type: typeOf(frame, letters), family, labelling };
    }
  }
  return { candidates, members, between };
}

/** Every type of the scope, those with the fewest options first, once up to renaming. */
export function* enumerateTypes(scope: Partial<CensusScope> = {}): Generator<Type> {
  const enumeration = enumerationOf(withDefaults(DEFAULT_CENSUS_SCOPE, scope));
  for (const { type } of enumeration.between(0, Infinity)) yield type;
}

/** A send has an even letter, and the receive like it the next. This word starts with a send. */
function wordAt(number: number, alphabets: readonly Alphabet[]): number[] {
  const word = alphabets.map(() => 0);
  for (let slot = word.length - 1; slot >= 0; slot--) {
    const base = alphabets[slot].letters.length;
    word[slot] = slot === 0 ? 2 * number : number % base;
    number = Math.floor(number / base);
  }
  return word;
}

/** A digit for each slot: the first with its label and direction or, in a delegated type, its label. */
function labellingOf({ labels }: Frame, word: readonly number[], own: readonly number[]): number {
  return word.reduce((number, letter, slot) => {
    const isLike = (k: number): boolean => labels[k] === labels[slot] && word[k] % 2 === letter % 2;
    return number * word.length + (own.includes(slot) ? own.findIndex(isLike) : labels[slot]);
  }, 0);
}

function isLeast(word: readonly number[], frame: Frame, alphabets: readonly Alphabet[]): boolean {
  const renamings = alphabets.at(0)?.renamings.length ?? 0;
  for (const symmetry of frame.symmetries) {
    for (let renaming = 0; renaming < renamings; renaming++) {
      let order = 0;
      for (let slot = 0; order === 0 && slot < word.length; slot++) {
        order = alphabets[slot].renamings[renaming][word[symmetry[slot]]] - word[slot];
      }
      if (order < 0) return false;
    }
  }
  return true;
}
