import { NONE } from '../../../src/terms/syntax-tree.js';
import { END, Name, type Option, type Payload, type Type } from '../../../src/terms/type.js';
import type { OptionHead } from './alphabet.js';
import type { Frame } from './frames.js';
import type { Shape } from './shapes.js';

const LABELS = 'abcdef';
const VARIABLES = 'tuvpqr';

interface Binder {
  type?: Type;
  used: boolean;
}

/** The type with these letters in the frame's slots. It is valid by construction, so is not linked. */
export function typeOf({ shape: root, labels }: Frame, letters: readonly OptionHead[]): Type {
  let slot = 0;

  function build(shape: Shape, path: readonly Binder[]): Type {
    if (shape === 'end') return END;
    if (typeof shape === 'number') {
      const depth = path.length - 1 - shape;
      path[depth].used = true;
      const fields = { name: VARIABLES[depth], declared: false, dualised: false };
      return new Name(fields, () => path[depth].type as Type);
    }
    const binder: Binder = { used: false };
    const inner = [...path, binder];
    const options = shape.map(({ next, session }): Option => {
      const label = LABELS[labels[slot]];
      const { direction, guard, resets } = letters[slot++];
      const payload: Payload =
        session === null
          ? NONE
          : { kind: 'session', guard: letters[slot++].guard, type: build(session, []) };
      return { direction, label, payload, guard, resets, continuation: build(next, inner) };
    });
    const body: Type = { kind: 'choice', options };
    binder.type = binder.used ? { kind: 'rec', variable: VARIABLES[path.length], body } : body;
    return binder.type;
  }

  return build(root, []);
}
