import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { browserTest, download, verdicts } from '../../../support/browser.js';

const example = (name) => readFileSync(`spec/examples/${name}.toast`, 'utf8');
const openTab = (page, name) => page.getByRole('tab', { name }).click();

/** The open tab, once it is current and has this text. */
async function view(page, hasText) {
  const body = page.locator('#results[aria-busy=false] .view[aria-busy=false]:visible', {
    hasText,
  });
  await body.waitFor();
  return body;
}

async function moveTo(page, line, column) {
  await page.getByRole('textbox').focus();
  const keys = [
    'Control+Home',
    ...Array(line - 1).fill('ArrowDown'),
    ...Array(column - 1).fill('ArrowRight'),
  ];
  for (const key of keys) await page.keyboard.press(key);
}

browserTest('the windows follow the cursor, and stay put within a choice', async (open) => {
  const page = await open('type A = !a(x < 1)\ntype B = { !b(y < 2), ?c(y > 5) }');
  await view(page, 'choice A at 1:10');
  await moveTo(page, 2, 12);
  const body = await view(page, 'choice B at 2:10');
  await body.evaluate((node) => {
    node.changes = 0;
    const everything = { attributes: true, childList: true, subtree: true };
    new globalThis.MutationObserver(() => node.changes++).observe(node, everything);
  });
  for (let n = 0; n < 15; n++) await page.keyboard.press('ArrowRight');
  const { name, text } = await download(page, 'Save picture');
  assert.is(await body.evaluate((node) => node.changes), 0);
  assert.is(name, 'A-windows.svg');
  assert.match(text, /^<svg.*choice B at 2:10/s);
});

browserTest('the keyboard picks an instance and the clocks, and keeps its focus', async (open) => {
  const page = await open(
    'type A = W(1)\ntype W(n) = !a(x < n and y < 5 and z < 6, {x, y, z}) . W(3 - n)',
  );
  await view(page, '!a(x < 1');
  await page.getByRole('tab', { name: 'Windows' }).focus();
  for (const key of ['Tab', 'ArrowDown']) await page.keyboard.press(key);
  await view(page, '!a(x < 2');
  for (const key of ['Tab', 'Tab', 'ArrowDown']) await page.keyboard.press(key);
  await view(page, 'some value of y');
  await page.keyboard.press('ArrowDown');
  await view(page, 'some value of y, z');
});

browserTest('Graphviz is fetched only for the automaton, which marks the failure', async (open) => {
  const requests = [];
  const page = await open(example('race'), { requests });
  const fetched = () => requests.filter((url) => url.includes('/viz-')).length;
  await verdicts(page);
  await view(page, 'Windows of');
  await openTab(page, 'Derivation');
  await view(page, 'Race is ill-formed');
  assert.is(fetched(), 0);
  await openTab(page, 'Automaton');
  const body = await view(page, 'fails: mixed-choice');
  assert.is(await body.locator('svg [stroke="#b00020"]').count(), 1);
  assert.is(fetched(), 1);
  const ids = await page.locator('[id]').evaluateAll((all) => all.map(({ id }) => id));
  assert.is(new Set(ids).size, ids.length);
  const fill = await page.locator('[fill^="url("]').first().getAttribute('fill');
  assert.is(await page.locator(`pattern${fill.slice(4, -1)}`).count(), 1);
});

browserTest('a derivation opens at its failure, and unfolds the rest on demand', async (open) => {
  const doubling = Array.from(
    { length: 40 },
    (_, n) => `type T${n} = { !a . T${n + 1}, !b . T${n + 1} }`,
  );
  const page = await open(`${doubling.join('\n')}\ntype T40 = { !a, ?b }`);
  await verdicts(page);
  await openTab(page, 'Derivation');
  const body = await view(page, 'T0 is ill-formed');
  assert.match(await body.locator('.failing:visible').textContent(), 'both !a and ?b');
  assert.is(await body.locator('details').count(), 81);
  await body.locator('summary').last().press('Enter');
  await body.locator('details').nth(82).waitFor();
  assert.is(await body.locator('details').count(), 83);
});

browserTest('no view outlives its text or its declaration', async (open) => {
  const page = await open('type A = !first(x < 1)\nprocess P = 0', { name: 'A' });
  const tabs = ['Windows', 'Automaton', 'Derivation'];
  async function inEachTab(text) {
    for (const tab of tabs) {
      await openTab(page, tab);
      await view(page, text);
    }
  }
  await inEachTab('!first');
  await page.selectOption('#declarations', 'P');
  await inEachTab('P has no type');
  await page.getByRole('textbox').fill('type P = !second(x < 1)');
  await inEachTab('!second');
  assert.is(await page.locator('.view', { hasText: /first|no type/ }).count(), 0);
});

browserTest('markup in the text stays text, and no view widens a narrow page', async (open) => {
  const text = `// </svg><script>alert(1)</script>
type A = { !script<script>(x <= 1) . !a<a<href>>, ?img<foreignObject>(x >= 1) }`;
  const page = await open(text, { viewport: { width: 380, height: 700 } });
  for (const tab of ['Windows', 'Automaton', 'Derivation']) {
    await verdicts(page);
    await openTab(page, tab);
    const body = await view(page, '!script<script>');
    assert.is(await body.locator('script, a, img, foreignObject, parsererror').count(), 0);
    assert.is(await page.locator('html').evaluate((root) => root.scrollWidth), 380);
    if (tab !== 'Derivation')
      assert.not.match((await download(page, 'Save picture')).text, '<script');
  }
});

test.run();
