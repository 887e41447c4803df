import type { Diagnostic, Statement } from '../support/diagnostic.js';
import type { Option } from '../terms/type.js';

/** Something that the author of a protocol is unlikely to mean. It changes no verdict. */
export interface Warning extends Diagnostic<
  | 'dead-option'
  | 'unsent-label'
  | 'zeno'
  | 'hurried-sender'
  | 'loops-unexamined'
  | 'no-reception'
  | 'early-message'
> {
  readonly options: readonly Option[];
}

export function warningOn(
  options: readonly Option[],
  code: Warning['code'],
  statement: Statement,
): Warning {
  return { ...statement, ...rangesOf(options), code, severity: 'warning', options };
}

export function rangesOf(options: readonly Option[]): Pick<Diagnostic, 'at' | 'related'> {
  return { at: options.at(0)?.at, related: options.slice(1).flatMap(({ at }) => at ?? []) };
}
