// The errors of a text, one for each declaration. A stage records an error here, and goes on.
import { byPlace, InputError, type Position } from '../../support/errors.js';

/** A declaration, as written or expanded. The two have the very same `at`, by which it is known. */
interface Declaration {
  readonly at?: Position;
}

/** Stops the work on a declaration that needs a faulty one. There is nothing more to say of it. */
export class FollowOn extends Error {}

/** Each error may search all names for the nearest, so the work stops after this many. */
const MOST_ERRORS = 500;

export class Faults {
  readonly #failed = new Set<Position | undefined>();
  /** In the order in which they were found. */
  readonly errors: InputError[] = [];

  has({ at }: Declaration): boolean {
    return this.#failed.size > 0 && this.#failed.has(at);
  }

  add(declaration: Declaration, error?: InputError): void {
    if (error && !this.has(declaration)) this.errors.push(error);
    this.#failed.add(declaration.at);
  }

  /** The result of the work, unless the declaration fails in it or has failed before. */
  attempt<T>(declaration: Declaration, work: () => T): T | undefined {
    if (this.errors.length >= MOST_ERRORS) this.add(declaration);
    if (this.has(declaration)) return undefined;
    try {
      return work();
    } catch (error) {
      if (error instanceof FollowOn) this.add(declaration);
      // A bad request is no fault of a declaration.
      else if (error instanceof InputError && error.code !== 'usage') this.add(declaration, error);
      else throw error;
      return undefined;
    }
  }
}

/** Throws the first error, if there is one, with the rest as its `others`. */
export function throwFirst(errors: readonly InputError[]): void {
  if (errors.length === 0) return;
  const [{ code, diagnostic, at }, ...others] = errors;
  throw new InputError(code, diagnostic, at, others.sort(byPlace));
}
