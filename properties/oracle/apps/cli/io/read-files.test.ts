// Files as people save them, and as they break them.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folder, saved, toast, toastJson } from '../../../../support/cli.js';
import { EXAMPLE_FILES } from '../../../../support/examples.js';
import { counter, holds } from '../../../../support/property.js';

const CLEAN = `// Café
type Déjà = rec t . {
  ?first<Nat>(x - y != 1 and x <= 3, {x}) . t,
  !应答(x >= 3, {})
}
process P : !a<String> on p = p!a<"// é">
`;
const utf16 = (text) => Buffer.from(text, 'utf16le');
const swapping = (pairs) =>
  Object.entries(pairs).reduce((text, [a, b]) => text.replaceAll(a, b), CLEAN);

const VARIANTS = {
  'a byte-order mark': `\uFEFF${CLEAN}`,
  'UTF-16': utf16(`\uFEFF${CLEAN}`),
  'big-endian UTF-16': utf16(`\uFEFF${CLEAN}`).swap16(),
  'UTF-16 with no mark': utf16(CLEAN.replace('//', '∕∕')),
  CRLF: swapping({ '\n': '\r\n' }),
  CR: swapping({ '\n': '\r' }),
  'line separators': swapping({ '\n': '\u2028' }),
  tabs: swapping({ '  ': '\t\t' }),
  'no last newline': CLEAN.trimEnd(),
  'other spaces': swapping({ ' = ': '\u00A0=\u2009', '  ': '\u202F\f' }),
  'decomposed accents': CLEAN.normalize('NFD'),
  'a PDF': swapping({
    'rec ': '𝜇',
    x: '𝑥',
    ' - ': ' – ',
    '<=': '⩽',
    '>=': '≥',
    '!=': '\u0338=',
    and: '∧',
    '{}': '∅',
    '<Nat>': '\u2329Nat\u232A',
    fi: 'ﬁ\u00AD',
    '"// é"': '“// é”',
  }),
  'Latin-1 in a comment': Buffer.concat([
    Buffer.from('// Caf\xE9', 'latin1'),
    Buffer.from(CLEAN.slice(7)),
  ]),
};

async function findings(path) {
  const { results } = await toastJson(['check', path]);
  const verified = await toastJson(['verify', path]);
  return [
    results.map(({ name, failures }) => [
      name,
      failures.map(({ message, line }) => [message, line]),
    ]),
    verified.results.map((result) => ({ ...result, file: null })),
  ];
}

test('each way of saving a file gives the same results, at the same lines', async () => {
  const expected = await findings(saved('clean.toast', CLEAN));
  assert.match(JSON.stringify(expected), /Déjà.*first.*conformance/);
  for (const [name, content] of Object.entries(VARIANTS)) {
    assert.equal(await findings(saved(`with ${name}.toast`, content)), expected, name);
  }
  assert.is((await toast(['check', '-', '--name', 'Déjà'.normalize('NFD')], CLEAN)).code, 1);
});

test('a prime is the same however it is typed', async () => {
  for (const [typed, pasted] of [
    ["x'", 'x′'],
    ["x'", 'x’'],
    ["x''", 'x″'],
  ]) {
    const text = `!a(x > 3, {${typed}}) . !b(${pasted} < 1)`;
    const { code, stderr } = await toast(['check', '-', '--at', `${pasted}=2`], text);
    assert.equal([code, stderr], [0, '']);
  }
});

test('what is ambiguous or misspelt gets a message that names the cause', async () => {
  for (const [text, cause] of [
    ['!a(x < 2,5)', 'a comma in a number is ambiguous'],
    ['process P = delay(1,5)', 'a comma in a number is ambiguous'],
    ['!a(x < 30 000)', 'digits of a number with nothing between'],
    ['!a(x < 30us)', 'the units are ms, s, min, h and d'],
    ['\x1b[1m!a', 'colour codes'],
    [Buffer.from('!caf\xE9', 'latin1'), 'a byte that is not UTF-8'],
    [Buffer.from('\xFF\xFE\0\0!\0\0\0', 'latin1'), 'not text in UTF-8 or UTF-16'],
    ['', 'the file is empty'],
    ['type Server = !a . Sever', 'did you mean "Server"?'],
    ['rec loop . !a . lopo', 'did you mean "loop"?'],
    ['tpye A = !a', 'did you mean "type"?'],
    ['process P = def Loop = delay(1) . loop in Loop', 'did you mean "Loop"?'],
    ['process P : !a on client = clinet!a', 'did you mean "client"?'],
  ]) {
    const { code, stderr } = await toast('check -', text);
    assert.is(code, 2);
    assert.match(stderr, cause);
  }
  mkdirSync(join(folder, 'a folder'));
  assert.match((await toast(['check', join(folder, 'a folder')])).stderr, 'this is a folder');
  assert.match((await toast('check missing.toast')).stderr, 'no such file');
  assert.match(
    (await toast('check - --name Sever', 'type Server = !a')).stderr,
    'did you mean "Server"?',
  );
});

test('resetting a clock that no guard reads is warned of, and changes no verdict', async () => {
  const { code, stderr } = await toast('check -', '!a(true, {timer}) . !b(tmer > 1)');
  assert.equal(
    [code, stderr],
    [
      0,
      '<stdin>:1:21: warning: clock "tmer" is tested but never reset; did you mean "timer"? [misspelt-clock]\n' +
        '<stdin>:1:1: warning: clock "timer" is reset but never tested; did you mean "tmer"? [untested-clock]\n',
    ],
  );
  assert.is((await toast('check -', '!a(true, {x}) . !b(x > 1)')).stderr, '');
});

test('a caret stands under its place after characters of double width', async () => {
  const [, , carets] = (await toast('check -', '！時（ｘ < )')).stderr.split('\n');
  assert.is(carets, `    | ${' '.repeat(4 * 2 + 3)}^`);
});

test('[long] a closed pipe ends quietly', () => {
  for (const command of ['run - --seed 1 --steps 3000', 'census --options 3 --clocks 2 --list']) {
    const line = `echo 'rec t . !a . ?b . t' | "$0" dist/toast.cjs ${command} | head -n 1`;
    const { stdout, stderr } = spawnSync('sh', ['-c', line, process.execPath], {
      encoding: 'utf8',
    });
    assert.equal([stdout.split('\n').length, stderr], [2, '']);
  }
});

test('[long] no mutation of an example crashes a command', async () => {
  const examples = EXAMPLE_FILES.map((name) => readFileSync(`spec/examples/${name}`));
  const pieces = fc.oneof(
    fc.uint8Array({ maxLength: 2 }),
    fc
      .constantFrom(...'0 9 ! ? x . , ( ) { } < = | - " // rec error 1e9 1/3'.split(' '))
      .map((text) => Buffer.from(text)),
  );
  // Half the edits are to a digit or an operator, where the file often stays valid.
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat(1e6)), fc.nat(2), pieces, fc.boolean()), {
    minLength: 1,
    maxLength: 2,
  });
  const commands = [
    'check - --proof',
    'verify - --max-states 200',
    'run - --seed 1 --steps 8',
    'fmt -',
  ];
  const exports = ['smtlib', 'latex', 'dot', 'json', 'tchecker', 'uppaal', 'windows'].map(
    (to) => `export - --to ${to}`,
  );
  const { counts, tally } = counter();
  const property = fc.asyncProperty(
    fc.constantFrom(...examples.filter(({ length }) => length < 2000)),
    edits,
    fc.constantFrom(...commands, ...commands, ...exports),
    async (example, planned, command) => {
      const bytes = planned.reduce((old, [place, length, piece, isAimed]) => {
        const aims = [...old.keys()].filter(
          (i) => !isAimed || /[\d<>!?]/.test(String.fromCharCode(old[i])),
        );
        const at = aims[place % aims.length];
        return Buffer.concat([old.subarray(0, at), piece, old.subarray(at + length)]);
      }, example);
      const { code, stderr } = await toast(command, bytes);
      assert.ok(code <= 3, `${command}\n${bytes}\n${stderr}`);
      tally(code === 2 ? 'refused' : 'judged');
    },
  );
  await holds(property, 400);
  assert.ok(counts.refused > 50 && counts.judged > 50);
});

test.run();
