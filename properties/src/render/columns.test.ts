import stringWidth from 'string-width';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { columnsOf } from '../../../src/render/columns.js';

test('wide characters take two columns, accents none, and the stand-in for a control one', () => {
  assert.equal(
    ['μ ≤ α', '日本', 'e\u0301', '👩‍💻', 'ｱ', '\x1b[0m'].map(columnsOf),
    [5, 4, 1, 2, 1, 4],
  );
});

test('the short cut agrees with the library', () => {
  for (let code = 0xa0; code < 0x2800; code++) {
    const character = String.fromCharCode(code);
    if (!/\p{Bidi_Control}/u.test(character))
      assert.is(columnsOf(character), stringWidth(character), code.toString(16));
  }
});

test.run();
