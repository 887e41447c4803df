// Which types of a new text and of an old one `subtype` compares.
import { hasCause, say } from '../../../src/support/diagnostic.js';
import { InputError } from '../../../src/support/errors.js';
import { withoutArguments } from '../../../src/syntax/expand/instances.js';
import { canonicalName } from '../../../src/syntax/parse/lookalikes.js';
import {
  answersTo,
  checkSettings,
  declarationsIn,
  namesOf,
  select,
  typesAmong,
  type Loaded,
  type LoadedType,
} from './declarations.js';
import { usage, type Source } from './sources.js';
import type { Settings } from '../../../src/syntax/expand/read-choices.js';

export const VERSIONS = ['new', 'old'] as const;
export type Version = (typeof VERSIONS)[number];
export type Both<Value> = Readonly<Record<Version, Value>>;

export function forBoth<Value>(make: (version: Version) => Value): Both<Value> {
  return { new: make('new'), old: make('old') };
}

/** A text that is not yet parsed, and the type that is asked of it. */
export interface Operand {
  readonly source: Source;
  readonly bareName: string;
  readonly name?: string;
}

interface Candidates {
  readonly source: Source;
  readonly declarations: readonly Loaded[];
  /** The type that is named, or else the entry points. */
  readonly types: readonly LoadedType[];
  readonly isNamed: boolean;
}

/** An operand with no name takes that of the other, if it can. Equal lists of names are paired. */
export function pairsIn(operands: Both<Operand>, set?: Settings): Both<LoadedType>[] {
  const asked = operands.old.name ?? operands.new.name;
  const files = forBoth((version) => candidatesIn(operands[version], asked, set));
  checkSettings([files.new, files.old], set);

  const names = asked === undefined ? sharedNames(files) : [asked];
  if (names.length === 0) return [forBoth((version) => onlyType(files[version]))];
  return names.map((name) =>
    forBoth((version) => {
      const file = files[version];
      return (file.isNamed ? undefined : typeNamed(file, name)) ?? onlyType(file);
    }),
  );
}

function sharedNames(files: Both<Candidates>): string[] {
  const names = forBoth((version) => namesOf(files[version].types));
  const olds = new Set(names.old);
  if (names.new.length === olds.size && names.new.every((name) => olds.has(name))) return names.new;
  return [names.old, names.new]
    .flatMap((own) => (own.length === 1 ? own : []))
    .filter((name) => VERSIONS.every((version) => typeNamed(files[version], name)))
    .slice(0, 1);
}

function typeNamed({ declarations }: Candidates, name: string): LoadedType | undefined {
  return declarations.filter((one) => one.kind === 'type').find((one) => answersTo(one, name));
}

function onlyType({ source: { path }, types }: Candidates): LoadedType {
  if (types.length > 1) throw usage(say('several-types', { path, names: namesOf(types) }));
  return types[0];
}

function candidatesIn(operand: Operand, asked: string | undefined, set?: Settings): Candidates {
  const { source: unread, bareName } = operand;
  const { path } = unread;
  const read = (name?: string): ReturnType<typeof declarationsIn> =>
    blaming(path, name, () => declarationsIn(unread, bareName, { set, name }));

  const first = read(operand.name);
  const templates = [...(first.source.expansion?.templates ?? [])];
  const meant = templates.find(([one]) => one === canonicalName(withoutArguments(asked ?? '')));
  const name = operand.name ?? (meant && asked);
  const { source, declarations } = name === operand.name ? first : read(name);

  const isUncalled = ([one]: (typeof templates)[number]): boolean =>
    name === undefined ? declarations.length === 0 : one === canonicalName(name);
  const template = templates.find(isUncalled);
  if (template)
    throw usage(say('needs-instance', { path, name: template[0], parameters: template[1] }));
  const types = blaming(path, undefined, () =>
    typesAmong(select(declarations, name), name, 'subtype'),
  );
  return { source, declarations, types, isNamed: name !== undefined };
}

/** With two texts, a fault of the request has to say which of them it is about. */
function blaming<T>(path: string, name: string | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError) || error.code !== 'usage') throw error;
    const { diagnostic } = error;
    throw usage(
      hasCause(diagnostic, 'in-asked-name')
        ? say('in-operand', { path, name, fault: diagnostic.values.fault })
        : say('in-operand', { path, fault: diagnostic }),
    );
  }
}
