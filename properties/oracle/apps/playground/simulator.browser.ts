import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { browserTest, download, press } from '../../../support/browser.js';
import { saved, toastJson } from '../../../support/cli.js';

const RACE = 'type Race = { ?data(x <= 3), !timeout(x >= 3) }';

const shows = (page, selector, hasText) =>
  page.locator(`#simulator[aria-busy=false] ${selector}`, { hasText }).first().waitFor();
const isAt = (page, at, length) => shows(page, '.position', `step ${at} of ${length},`);
const focused = (page) =>
  page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);

async function simulator(open, text, options) {
  const page = await open(text, options);
  await page.getByRole('tab', { name: 'Simulator' }).click();
  await isAt(page, 0, 0);
  return page;
}

async function wait(page, delay) {
  await page.getByRole('textbox', { name: 'Delay', exact: true }).fill(delay);
  await page.keyboard.press('Enter');
}

const upload = (page, name, text) =>
  page
    .locator('#simulator [type=file]')
    .setInputFiles({ name, mimeType: 'application/json', buffer: Buffer.from(text) });

browserTest('a run is taken with the keyboard, and the focus is never lost', async (open) => {
  const page = await simulator(open, RACE);
  async function enter(label) {
    for (let n = 0; n < 40 && (await focused(page)) !== label; n++)
      await page.keyboard.press('Tab');
    assert.is(await focused(page), label);
    await page.keyboard.press('Enter');
  }
  await enter('left sends timeout');
  await shows(page, '[role=alert]', '[act] guard');
  await enter('wait 3');
  await shows(page, '[role=status]', '1. wait 3 [wait] [time] [tick]');
  assert.is(await focused(page), 'left sends timeout');
  await page.keyboard.press('Enter');
  await shows(page, '[aria-label=right]', /clocksx = 3queuetimeout/);
  await page.keyboard.press('Enter');
  await shows(page, '.ending', 'finished');
  assert.is(await focused(page), 'Back');
  for (let n = 0; n < 4; n++) await page.keyboard.press('Enter');
  await isAt(page, 0, 3);
  await enter('Forward');
  await isAt(page, 1, 3);
  await enter('Restart');
  await isAt(page, 0, 0);
});

browserTest('a delay is exact, and a bad or refused one leaves the run as it is', async (open) => {
  const page = await simulator(open, 'type T = !a(x < 1 min)');
  await shows(page, '.allowed', '[0, 60)');
  await wait(page, '250ms');
  await shows(page, '.position', 't = 1/4');
  await wait(page, 'soon');
  await shows(page, '[role=alert]', 'not a number');
  await wait(page, '1 h');
  await shows(page, '[role=alert]', '[time] persistency');
  await isAt(page, 1, 1);
});

browserTest('a counterexample opens beside its chart, and is saved and opened', async (open) => {
  const page = await open(RACE);
  await press(page, 'Show the run');
  await shows(page, '.fault', 'stuck');
  const box = (selector) => page.locator(`#simulator ${selector}`).boundingBox();
  assert.is((await box('.steps')).y, (await box('.chart')).y);
  await page.setViewportSize({ width: 380, height: 700 });
  assert.ok((await box('.steps')).y < (await box('.chart')).y);
  assert.is(await page.evaluate(() => document.documentElement.scrollWidth), 380);

  assert.match((await download(page, 'Save chart')).text, /^<svg[^]*queues[^]*stuck: /);
  const { name, text } = await download(page, 'Save trace');
  const replayed = await toastJson(['run', saved('r.toast', RACE), '--replay', saved(name, text)]);
  assert.equal([name, replayed.outcome], ['Race.trace.json', 'stuck']);

  await press(page, 'Back');
  await isAt(page, 2, 3);
  await press(page, 'right receives timeout');
  await shows(page, '.ending', 'finished');
  await upload(page, name, text);
  await shows(page, '.fault', 'stuck');
});

browserTest('an edit takes the run away', async (open) => {
  const page = await simulator(open, RACE);
  await press(page, 'wait 3');
  await isAt(page, 1, 1);
  await page.getByRole('textbox', { name: 'Protocol' }).fill('type Race = !other');
  assert.not(await page.locator('#simulator .steps li').isVisible());
  await isAt(page, 0, 0);
  await shows(page, '[aria-label=left]', '!other');
});

browserTest('a counterexample of thousands of steps can be stepped through', async (open) => {
  const page = await open(`type T = rec t . {
    !tick(x = 1 and y < 1000, {x}) . t, !a(x = 1 and y >= 1000), ?b(x = 1 and y >= 1000) }`);
  await press(page, 'Show the run');
  await isAt(page, 3000, 3000);
  await page.keyboard.press('Enter');
  await isAt(page, 2999, 3000);
  assert.ok((await page.locator('#simulator *').count()) < 3000);
  await page.getByRole('slider', { name: 'Step' }).press('Home');
  await isAt(page, 0, 3000);
});

browserTest('text from a process or a trace stays text', async (open) => {
  const hostile = '</svg><img src=x onerror=alert(1)>';
  const page = await simulator(
    open,
    `process P = new p q . (delay(z < 2) . p!a<"${hostile}"> . 0 | q?a<v> . 0)`,
  );
  await press(page, 'choose a delay in [0, 2)');
  await press(page, `p sends a<"${hostile}">`);
  await shows(page, '[aria-label=queues]', hostile);
  await shows(page, 'svg', 'a<"</svg>');
  assert.not.match((await download(page, 'Save chart')).text, '<img');
  await wait(page, hostile);
  await shows(page, '[role=alert]', 'not a number');
  await upload(
    page,
    '<img src=x>.json',
    JSON.stringify({ format: 1, name: 'P', set: { [hostile]: '1' }, steps: [] }),
  );
  await shows(page, '[role=alert]', /^<img src=x>\.json cannot be opened: .*onerror/);
  assert.is(await page.locator('#simulator img').count(), 0);
});

browserTest('under a latency, messages travel on links and cross', async (open) => {
  const text = `system P = { ?data(x < 2), !cancel(x >= 2) } | { !data(y < 2), ?cancel(y >= 2) }
    with latency 1`;
  const page = await simulator(open, text);
  await wait(page, '3/2');
  await isAt(page, 1, 1);
  await press(page, 'right sends data');
  await shows(page, '[aria-label=links]', /to leftdata \(age 0\)to rightempty/);
  await wait(page, '2');
  await shows(page, '[role=alert]', 'longer than the latency allows');
  await press(page, 'wait 1/2');
  await isAt(page, 3, 3);
  await press(page, 'left sends cancel');
  await isAt(page, 4, 4);
  await press(page, 'data arrives at left');
  await shows(page, '.ending.fault', 'cannot read "data" (sent at t = 3/2, arrived at t = 2)');
  assert.match((await download(page, 'Save chart')).text, 'data arrives at left (sent at 3/2)');
  const trace = await download(page, 'Save trace');
  const { code, outcome } = await toastJson(
    `run ${saved('crossing.toast', text)} --replay -`,
    trace.text,
  );
  assert.equal([code, outcome], [1, 'unreceived']);
});

test.run();
