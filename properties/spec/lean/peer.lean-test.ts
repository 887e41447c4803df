import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LEVEL_NAMES } from '../../../oracle/compare/levels/level-names.js';
import { folder, toast } from '../../support/cli.js';
import { SEED } from '../../support/property.js';

test('the model gives our answer to every vector of its levels, and to random cases', async () => {
  const levels = LEVEL_NAMES.filter((level) => level !== 'progress' && level !== 'processes');
  const flags = ['--level', levels.join(), '--fuzz', '500', '--seed', `${SEED}`];
  const { code, stdout, stderr } = await toast([
    ...['compare', ...flags, '--save', `${folder}/found.json`],
    ...['--', 'spec/lean/.lake/build/bin/toast-model'],
  ]);
  assert.is(code, 0, `with --seed ${SEED}:\n${stdout}${stderr}`);
  const [summary] = stdout.match(/\d+ passed.*/g).slice(-1);
  assert.match(summary, /^\d+ passed, 0 failed$/);
  console.log(`# ${summary}`);
});

test.run();
