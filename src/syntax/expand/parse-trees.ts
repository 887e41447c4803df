// From a text to its expanded tree, in which no name is linked yet.
import { typesIn, type FileSyntax, type TypeSyntax } from '../../terms/syntax-tree.js';
import type { Guard } from '../../time/guard.js';
import { parse, parseGuardText, parseTypeText } from '../parse/parse.js';
import type { WrittenFile } from '../parse/tree.js';
import { expandFile, plainTree } from './expand-file.js';
import { guardIn } from './expand-guards.js';
import { NO_NAMES } from './expression.js';

/** The tree of a `.toast` file. A bare type or system takes `bareName`. */
export function parseFile(text: string, bareName = 'main'): FileSyntax {
  return treeOf(parse(text, bareName));
}

function treeOf(written: WrittenFile): FileSyntax {
  return written.isPlain && written.errors.length === 0
    ? plainTree(written)
    : expandFile(written).file;
}

export function parseTypeSyntax(text: string): TypeSyntax {
  const { tree: type, ...source } = parseTypeText(text);
  const { start, end, at } = type;
  const declared = { kind: 'type', name: '', nameRange: type, type, start, end, at } as const;
  const written = { ...source, declarations: [declared], broken: [], errors: [], bare: true };
  return typesIn(treeOf(written).declarations[0])[0];
}

export function parseGuard(text: string): Guard {
  const { tree, locate } = parseGuardText(text);
  return guardIn(NO_NAMES, tree, locate({ start: 0, end: tree.end }));
}
