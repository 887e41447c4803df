// `fmt`: the canonical layout of some texts.
import { say } from '../../../src/support/diagnostic.js';
import { InputError } from '../../../src/support/errors.js';
import type { Settings } from '../../../src/syntax/expand/read-choices.js';
import { formatText } from '../../../src/syntax/format/format-text.js';
import { checkSettings, declarationsIn } from '../load/declarations.js';
import { isJson, reading, type Source } from '../load/sources.js';

export function formatted(sources: readonly Source[], set?: Settings): string[] {
  const texts = sources.map((source) =>
    reading(source, () => {
      if (isJson(source.text)) throw new InputError('syntax', say('fmt-of-json'));
      return formatText(source.text, { set });
    }),
  );
  const read = set ? sources.map((source) => declarationsIn(source, 'main', { set })) : [];
  checkSettings(read, set);
  return texts;
}
