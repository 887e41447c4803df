// Which side of a saved run a type is.
import { SIDES, type Side } from '../../../src/rules/types/systems.js';
import { say } from '../../../src/support/diagnostic.js';
import { dual } from '../../../src/terms/duality.js';
import { equalTypes } from '../../../src/terms/equality.js';
import type { NamedType } from '../../../src/terms/type.js';
import { answersTo, type Loaded } from './declarations.js';
import { usage } from './sources.js';

/** The side of a system that is asked for as `Name.left` or `Name.right`, if one is. */
export function sideNamed(
  declarations: readonly Loaded[],
  name: string | undefined,
): (NamedType & Pick<Loaded, 'source'>) | undefined {
  for (const system of declarations) {
    if (system.kind !== 'system') continue;
    const side = SIDES.find((one) => name === `${system.name}.${one}`);
    if (side) return { name: `${system.name}.${side}`, type: system[side], source: system.source };
  }
  return undefined;
}

/** `run` names the declaration that was run: a system, or a type against its dual. */
export function sideOf(
  { name, type }: NamedType,
  run: string,
  declarations: readonly Loaded[],
): Side {
  const ran = declarations.find((declaration) => answersTo(declaration, run));
  if (ran && ran.kind !== 'process') {
    const sides = ran.kind === 'type' ? { left: ran.type, right: dual(ran.type) } : ran;
    const side =
      SIDES.find((one) => name === `${ran.name}.${one}`) ??
      SIDES.find((one) => sides[one] === type) ??
      SIDES.find((one) => equalTypes(sides[one], type));
    if (side) return side;
  }
  throw usage(say('log-trace-of-another', { name, run }));
}
