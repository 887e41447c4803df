// The parts of a judgement in the paper's notation. What is too wide for a rule is given a name.
import { cited, type Environment, type Formation } from '../../rules/types/judgement.js';
import { NONE } from '../../terms/syntax-tree.js';
import { optionsOf, type Option, type Recursion } from '../../terms/type.js';
import type { Guard } from '../../time/guard.js';
import type { Federation } from '../../zones/federation.js';
import { toGuard } from '../../zones/to-guard.js';
import { texGuard, texName, widthOf } from './tex-terms.js';

/** In characters. They keep a rule within the line of an article. */
const WIDEST = { type: 36, guard: 16, environment: 12 };
const SHORTEST_LAYER = 4;

const COMMA = ',\\allowbreak\n  ';

export function texResets({ resets }: Option): string {
  if (resets.length === 0) return '\\emptyset';
  return `\\{${resets.map((clock) => texName(clock)).join(',\\allowbreak ')}\\}`;
}

export class Notation {
  #definitions: string[] = [];
  readonly #names = new Map<string, string>();
  readonly #counts = new Map<string, number>();
  readonly #numbers = new Map<Formation, number>();
  readonly #variables = new Map<Recursion, string>();
  readonly #environments = new Map<Environment, string>([[null, '\\emptyset']]);

  /** The equations for the names that were made since the last call. */
  takeDefinitions(): string[] {
    return this.#definitions.splice(0);
  }

  /** The text if it is narrow enough, and else a name for it. */
  abbreviate(letter: string, tex: string, widest: number): string {
    if (widthOf(tex) <= widest) return tex;
    let name = this.#names.get(tex);
    if (!name) {
      name = `${letter}_{${this.#count(letter)}}`;
      this.#names.set(tex, name);
      this.#definitions.push(`${name} = ${tex}`);
    }
    return name;
  }

  /** The k of Dₖ and of its type Sₖ. */
  numberOf(node: Formation): number {
    if (!this.#numbers.has(node)) this.#numbers.set(node, this.#numbers.size + 1);
    return this.#numbers.get(node) as number;
  }

  guard(δ: Guard): string {
    return this.abbreviate('\\delta', texGuard(δ), WIDEST.guard);
  }

  constraint(δ: Federation): string {
    return this.guard(toGuard(δ));
  }

  environment(A: Environment): string {
    const unseen: NonNullable<Environment>[] = [];
    for (let rest = A; rest && !this.#environments.has(rest); rest = rest.outer) unseen.push(rest);
    for (const inner of unseen.reverse()) {
      const outer = inner.outer ? `${this.#environments.get(inner.outer)}, ` : '';
      const binding = `${this.#variable(inner.binder)}{:}(${this.constraint(inner.constraint)})`;
      this.#environments.set(inner, this.abbreviate('A', outer + binding, WIDEST.environment));
    }
    return this.#environments.get(A) as string;
  }

  type(node: Formation): string {
    return this.inFull(node) ?? `S_{${this.numberOf(node)}}`;
  }

  /** Says what the node's type is, if `type` gives only a name for it. */
  defineType(node: Formation): void {
    if (this.inFull(node) !== undefined) return;
    this.#definitions.push(`${this.type(node)} = ${this.#layer(node, (part) => this.type(part))}`);
  }

  /** The whole type, if it is short. It gives up early, as a shared type can be exponential. */
  inFull(root: Formation): string | undefined {
    let layers = WIDEST.type / SHORTEST_LAYER;
    const spell = (node: Formation): string => {
      layers -= Math.max(1, node.premises.length);
      return layers < 0 ? '' : this.#layer(node, spell);
    };
    const tex = spell(root);
    const isLeaf = root.premises.length === 0;
    return isLeaf || (layers >= 0 && widthOf(tex) <= WIDEST.type) ? tex : undefined;
  }

  #layer(node: Formation, inner: (part: Formation) => string): string {
    const S = node.conclusion.type;
    if (S.kind === 'end') return '\\mathtt{end}';
    if (S.kind === 'rec') {
      const α = this.#variable(S);
      return node.rule === 'var' ? α : `\\mu ${α}.${inner(cited(node.premises[0]))}`;
    }
    let delegations = 0;
    const options = optionsOf(S).map((i, n) => {
      const T = i.payload;
      const carried =
        T.kind === 'session'
          ? `(${texGuard(T.guard)}, ${inner(cited(node.delegated[delegations++]))})`
          : T.name !== NONE.name && texName(T.name, 'texttt');
      const message = texName(i.label) + (carried ? `\\langle ${carried}\\rangle` : '');
      const timing = `(${texGuard(i.guard)}, ${texResets(i)})`;
      return `{${i.direction}}${message}${timing}.${inner(cited(node.premises[n]))}`;
    });
    return options.length === 1 ? options[0] : `\\{${options.join(COMMA)}\\}`;
  }

  /** Binders of one name are told apart: a declaration, once written out, could be captured. */
  #variable(μ: Recursion): string {
    let tex = this.#variables.get(μ);
    if (!tex) {
      const name = μ.dualised ? `\\overline{${texName(μ.variable)}}` : texName(μ.variable);
      const count = this.#count(name);
      tex = count === 1 ? name : `${name}^{(${count})}`;
      this.#variables.set(μ, tex);
    }
    return tex;
  }

  #count(name: string): number {
    const count = (this.#counts.get(name) ?? 0) + 1;
    this.#counts.set(name, count);
    return count;
  }
}
