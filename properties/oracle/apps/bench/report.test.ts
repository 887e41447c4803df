// The figures of the zone benchmark, from timings that are made up.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { zoneChart } from '../../../../oracle/apps/bench/chart.js';
import { sections } from '../../../../oracle/apps/bench/report.js';
import { resultsOf } from '../../../../oracle/apps/bench/rows.js';
import { estimate, ratioOf } from '../../../../oracle/apps/bench/statistics.js';
import { zoneTables } from '../../../../oracle/apps/bench/tables.js';
import { zoneTargets } from '../../../../oracle/apps/bench/targets.js';
import { exitCodeOf } from '../../../../oracle/apps/cli/bench-command.js';
import { OPERATIONS } from '../../../../oracle/compare/zones/format.js';

function row(operation, times, dimension = 9) {
  const timings = new Map(Object.entries(times).map(([name, time]) => [name, [time, time]]));
  return { source: 'random', operation, dimension, cases: 1, timings };
}

const textOf = (report) => sections([{ tables: [], notes: [], targets: [], ...report }]).join('\n');

test('margins are 95% intervals, and drift that two contenders share leaves their ratio alone', () => {
  const { value, margin } = estimate([1, 2, 3, 4, 5, 6]);
  assert.equal([value, margin.toFixed(1)], [3.5, '2.0']);
  assert.equal(ratioOf([2, 8, 4], [1, 4, 2]), { value: 2, margin: 0 });
});

test('a target needs all of its ratios, and is met or missed', () => {
  const rows = OPERATIONS.map((operation) => {
    if (operation === 'subtract') return row(operation, { toast: 2 ** 11, UDBM: 1 });
    if (['successor', 'cover'].includes(operation)) return row(operation, { toast: 1e9, UDBM: 1 });
    return row(operation, { toast: 2, 'toast-in-place': 1, UDBM: 4 });
  });
  const targets = zoneTargets(rows);
  const text = textOf({ targets, tables: zoneTables(rows) });
  assert.is(targets.length, 3);
  assert.match(text, /closure.* 0\.500 .* met /);
  assert.match(text, /mean of eleven,.* 1\.065 .* MISSED /);
  assert.match(text, /mean of eleven in place.* 0\.567 .* met /);
  assert.match(text, /UDBM .* 11 \| +1\.07 \| +0\.57 /);
  assert.equal([exitCodeOf([{ targets }]), exitCodeOf([{ targets: [targets[0]] }])], [3, 0]);
  assert.is(zoneTargets(rows.filter(({ operation }) => operation !== 'up')).length, 1);
});

test('each form of our library has results of its own', () => {
  const rows = [row('up', { toast: 2, 'toast-in-place': 1, C: 4 }), row('subset', { toast: 2 })];
  const ratios = (name) => resultsOf(rows, name).map((result) => result.ratios);
  assert.equal(ratios('toast'), [{ C: { value: 0.5, margin: 0 } }, {}]);
  assert.equal(ratios('toast-in-place'), [{ C: { value: 0.25, margin: 0 } }]);
});

test("a peer's name stays text", () => {
  const rows = [
    row('up', { toast: 1, _a_: 2, my_lib: 2, '<b>|&': 3, constructor: 4 }),
    row('down', { toast: 1 }),
  ];
  const text = textOf({ tables: zoneTables(rows) });
  for (const name of ['\\_a\\_', 'my_lib', '\\<b\\>\\|\\&']) assert.match(text, ` ${name}, ns`);
  assert.not.match(text, 'NaN');
  assert.match(zoneChart(rows, '').join(), '>&#60;b&#62;|&#38;<');
});

test('the chart has a panel for each operation, with logarithmic axes', () => {
  const rows = [2, 4, 8].map((dimension, k) => row('up', { toast: 10 ** k, idle: 0 }, dimension));
  const svg = zoneChart([...rows, row('down', { toast: 5 })], '').join('\n');
  for (const text of ['>up<', '>down<', '>1 ns<', '>1 µs<', 'M68 206L128 146L188 86'])
    assert.match(svg, text);
  assert.not.match(svg, /NaN|Infinity/);
});

test.run();
