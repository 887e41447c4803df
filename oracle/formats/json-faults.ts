// Where and why a text is not strict JSON.
import { printParseErrorCode, visit } from 'jsonc-parser';
import type { JsonFault } from '../../src/support/catalogue/files.js';

type Code = ReturnType<typeof printParseErrorCode>;

interface Found {
  readonly fault: JsonFault;
  readonly offset: number;
}

const FAULTS: Partial<Record<Code, JsonFault>> = {
  InvalidNumberFormat: 'number',
  UnexpectedEndOfNumber: 'number',
  PropertyNameExpected: 'field',
  ColonExpected: 'colon',
  CommaExpected: 'comma',
  CloseBraceExpected: 'comma',
  CloseBracketExpected: 'comma',
  EndOfFileExpected: 'more-text',
};

/** The text must be one that `JSON.parse` refuses. */
export function firstJsonFault(text: string, maxDepth: number): Found {
  let found: Found = { fault: 'value', offset: 0 };
  // The parser would go on to the end, and it recurses.
  const enough = new Error();
  const stop = (at: Found): never => {
    found = at;
    throw enough;
  };
  let depth = 0;
  const open = (offset: number): void => {
    if (++depth > maxDepth) stop({ fault: 'depth', offset });
  };
  const close = (): void => {
    depth--;
  };
  try {
    visit(
      text,
      {
        onObjectBegin: open,
        onArrayBegin: open,
        onObjectEnd: close,
        onArrayEnd: close,
        onError: (code, offset) => stop(faultAt(text, offset, printParseErrorCode(code), depth)),
      },
      { disallowComments: true },
    );
  } catch (error) {
    if (error !== enough) throw error;
  }
  return found;
}

const IN_STRINGS: readonly Code[] = [
  'UnexpectedEndOfString',
  'InvalidUnicode',
  'InvalidEscapeCharacter',
  'InvalidCharacter',
];

/** The parser blames a whole token. What stands around it often shows the slip. */
function faultAt(text: string, offset: number, code: Code, depth: number): Found {
  if (IN_STRINGS.includes(code)) return faultInString(text, offset);
  const before = text.slice(0, offset).trimEnd().slice(-1);
  const after = text.slice(offset, offset + 2);
  const slips: [boolean, JsonFault][] = [
    [after === '', before === '' ? 'empty' : 'end'],
    [before === ',' && /^[\]}]/.test(after), 'last-comma'],
    [/^['‘“]/.test(after), 'quotes'],
    [/^(?:\/[/*]|#)/.test(after), 'comment'],
    [/\d/.test(before) && after.startsWith('/'), 'fraction'],
    [depth === 0 && before !== '', 'more-text'],
    [code === 'InvalidSymbol' && /^[-+.]/.test(after), 'number'],
    [code === 'InvalidSymbol' && before === '{', 'field'],
    [
      code === 'InvalidSymbol' && /^[\p{L}_$][\w$]*\s*:/u.test(text.slice(offset, offset + 80)),
      'field',
    ],
    [code === 'InvalidSymbol' && /["\]}\w]/.test(before), 'colon'],
  ];
  return { fault: slips.find(([applies]) => applies)?.[1] ?? FAULTS[code] ?? 'value', offset };
}

function faultInString(text: string, start: number): Found {
  const escapeOrFault = /\\["\\/bfnrt]|\\u[\dA-Fa-f]{4}|(\\(?!$))|([^ -\uFFFF])/g;
  escapeOrFault.lastIndex = start;
  for (const { 1: backslash, 2: control, index } of text.matchAll(escapeOrFault)) {
    if (backslash) return { fault: 'escape', offset: index + 1 };
    if (control) return { fault: 'control', offset: index };
  }
  return { fault: 'end', offset: text.length };
}
