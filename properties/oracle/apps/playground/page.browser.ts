import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { toFragment } from '../../../../oracle/apps/playground/link.js';
import { CLOSED_CLAIMS } from '../../../../oracle/engines/processes/ending.js';
import { certify } from '../../../../oracle/service/index.js';
import { browserTest, download, press, verdicts } from '../../../support/browser.js';
import { toastJson } from '../../../support/cli.js';
import { EXAMPLE_FILES } from '../../../support/examples.js';

const RACE = 'type Race = { ?data(x <= 3), !timeout(x >= 3) }';
const BROKEN = { formation: 'ill-formed', progress: 'fails', compatibility: 'fails' };
const SAFE = { formation: 'well-formed', progress: 'holds', compatibility: 'holds' };

const textOf = async (page) => (await page.locator('.cm-line').allTextContents()).join('\n');
const noticeOf = (page) => page.locator('#notice p').textContent();

async function type(page, text) {
  await page.getByRole('textbox', { name: 'Protocol' }).focus();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

browserTest(
  'a broken type leads to its counterexample, its repair and a shared link',
  async (open) => {
    const page = await open('!a', { permissions: ['clipboard-read', 'clipboard-write'] });
    await type(page, RACE.slice(0, -1));
    await page.locator('#problems', { hasText: 'never closed' }).waitFor();
    assert.not(await page.locator('#verdicts').isVisible());
    await page.keyboard.type('}');
    assert.equal(await verdicts(page), BROKEN);
    assert.is(
      (await page.locator('.cm-lintRange-error').allTextContents()).join(''),
      '?data(x <= 3)!timeout(x >= 3)',
    );

    await press(page, 'Show the run');
    await page.getByRole('tabpanel').locator('svg', { hasText: 'stuck' }).waitFor();

    await press(page, 'Repair');
    await page.locator('#notice', { hasText: 'from x >= 3 to x > 3' }).waitFor();
    await press(page, 'Undo');
    assert.equal([await textOf(page), await verdicts(page)], [RACE, BROKEN]);
    await press(page, 'Repair');
    await page.getByRole('button', { name: 'Undo' }).waitFor();
    assert.equal(await verdicts(page), SAFE);
    assert.is(await page.locator('.cm-lintRange').count(), 0);
    assert.is(certify((await download(page, 'Save certificate')).text).results[0].verdict, 'valid');

    await press(page, 'Copy link');
    await page.locator('#notice', { hasText: 'copied' }).waitFor();
    const other = await open(await page.evaluate('navigator.clipboard.readText()'));
    assert.equal([await verdicts(other), await textOf(other)], [SAFE, RACE.replace('>=', '>')]);
  },
);

browserTest('its verdicts on every example are those of the command line', async (open) => {
  const page = await open();
  const words = {
    progress: 'progress',
    compatibility: 'compatibility',
    reception: 'reception',
    never: 'never',
    conformance: 'conformance',
    ...CLOSED_CLAIMS,
  };
  for (const file of EXAMPLE_FILES) {
    const path = `spec/examples/${file}`;
    const checked = (await toastJson(`check ${path}`)).results;
    await page.getByLabel('Example').selectOption(file.replace('.toast', ''));
    await verdicts(page);
    for (const result of (await toastJson(`verify ${path}`)).results) {
      const expected = [
        ['formation', checked.find(({ name }) => name === result.name)?.verdict],
        ...Object.entries(words).map(([field, word]) => [word, result[field]]),
        // Under a latency, reception takes the place of compatibility, as in the command's text.
      ].filter(([word, verdict]) => verdict && !(result.latency && word === 'compatibility'));
      await page.getByLabel('Declaration').selectOption(result.name);
      const shown = Object.entries(await verdicts(page)).map(([claim, verdict]) => [
        claim.startsWith('never ') ? 'never' : claim,
        verdict,
      ]);
      assert.equal(
        Object.fromEntries(shown),
        Object.fromEntries(expected),
        `${file}: ${result.name}`,
      );
    }
  }
});

browserTest('a reload loses nothing, even straight after a key', async (open) => {
  const page = await open('type A = !a type B = ?b');
  await verdicts(page);
  await page.getByLabel('Declaration').selectOption('B');
  await type(page, 'type A = !a type B = ?c');
  await page.reload();
  await verdicts(page);
  assert.is(await textOf(page), 'type A = !a type B = ?c');
  assert.is(await page.getByLabel('Declaration').inputValue(), 'B');

  await page.getByLabel('Example').selectOption('smtp');
  await press(page, 'Undo');
  assert.is(await textOf(page), 'type A = !a type B = ?c');
});

browserTest('a long search shows its progress, lets one type, and stops', async (open) => {
  const polls = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12].map(
    (i) => `!p${i}(${i + 1} <= x${i} <= ${2 * i + 2}, {x${i}}).t`,
  );
  const page = await open(`rec t.{${polls.join(', ')}, !quit}`);
  const searching = page.locator('#search', { hasText: /Searching: \d+ states/ });
  await searching.waitFor();
  await press(page, 'Stop');
  assert.match(await page.locator('#search').textContent(), 'unknown');
  assert.equal(await page.locator('#verdicts th').allTextContents(), ['formation']);
  await press(page, 'Search again');
  await searching.waitFor();
  await type(page, RACE);
  assert.equal(await verdicts(page), BROKEN);
});

browserTest('a long check takes the old results away, and can be stopped', async (open) => {
  const page = await open(RACE);
  await verdicts(page);
  // No job ends, until the page is told so.
  await page.evaluate('Worker.prototype.send = Worker.prototype.postMessage, 0');
  await page.evaluate('Worker.prototype.postMessage = () => {}, 0');
  await type(page, '!a');
  assert.is(await page.locator(':is(#judged, #problems):not([inert]) button:visible').count(), 0);
  await press(page, 'Stop');
  assert.match(await page.locator('#results').innerText(), /^The check was stopped.*again$/);
  assert.is(await page.locator('#problems li, .cm-lintRange').count(), 0);
  await page.evaluate('Worker.prototype.postMessage = Worker.prototype.send, 0');
  await page.keyboard.press('Enter');
  assert.equal(await verdicts(page), SAFE);
});

browserTest('the text follows the history, and outlasts a broken link', async (open) => {
  const page = await open();
  const shows = (hasText) => page.locator('.cm-line', { hasText }).first().waitFor();
  await verdicts(page);
  await page.goto(page.url() + (await toFragment({ text: '!pasted' })));
  await shows('!pasted');
  assert.equal(await verdicts(page), SAFE);
  await page.goBack();
  await shows('type Race');
  assert.equal(await verdicts(page), BROKEN);
  await page.goForward();
  await shows('!pasted');
  await page.evaluate('location.hash = "v=1&text=lost"');
  await page.locator('#notice', { hasText: 'broken' }).waitFor();
  await page.reload();
  await shows('!pasted');
});

browserTest('a text with no verdicts says why', async (open) => {
  const page = await open('');
  const says = (hasText) => page.locator('#results', { hasText }).waitFor();
  await says('Write a type');
  assert.is(await page.locator('#problems li').count(), 0);
  // The command line takes this, but a worker may have too small a stack.
  await type(page, `process P = new p q . (${'p!a.'.repeat(1190)}0 | 0)`);
  await says(/nests too deeply|P: \d+ states/);
  await type(page, 'process A = p!a.0 process B = new p q . (A | q?a.0)');
  await says(/B: \d+ states/);
  assert.not(await page.locator('#partial').isVisible());
  assert.equal(await page.locator('optgroup option').allTextContents(), ['process A']);
  await page.getByLabel('Declaration').selectOption('A');
  await page.locator('#search', { hasText: 'unbound endpoint' }).waitFor();
  assert.ok(await page.locator('#partial').isVisible());
});

browserTest('a long menu is cut, but keeps the chosen declaration', async (open) => {
  const types = Array.from({ length: 400 }, (_, n) => `type T${n} = !a`);
  const page = await open(types.join('\n'), { name: 'T399' });
  assert.equal(await verdicts(page), SAFE);
  const options = await page.locator('#declarations option').allTextContents();
  assert.equal(options.slice(299), ['type T299', 'type T399', 'and 99 more']);
});

browserTest('the end of a long text is coloured by all that comes before it', async (open) => {
  const page = await open(`!a\n${'// filler\n'.repeat(2000)}`);
  async function typeAt(key, text) {
    await page.getByRole('textbox').press(`ControlOrMeta+${key}`);
    await page.keyboard.type(text);
  }
  await typeAt('End', '. !last');
  await page.locator('.cm-line .send', { hasText: '!last' }).waitFor();
  await typeAt('Home', '/*');
  await typeAt('End', ' */ ?more');
  await page.locator('.cm-line .comment', { hasText: '!last' }).waitFor();
  await page.locator('.cm-line .receive', { hasText: '?more' }).waitFor();
});

browserTest('a link that is broken or too large gets a message', async (open) => {
  const bomb = deflateSync(Buffer.alloc(50e6, ' ')).toString('base64url');
  for (const [fragment, message] of [
    ['#v=1&text=eJwrqSxI', 'broken'],
    ['#%E0%A4%A', 'broken'],
    [`#v=1&text=${bomb}`, 'too large'],
  ])
    assert.match(await noticeOf(await open(fragment)), message);
});

browserTest('text from a file or a link stays text', async (open) => {
  const markup = '<img src=x onerror=alert(1)>';
  const page = await open(`// ${markup}\n!a(${markup})`, { name: markup });
  await page.locator('#problems li').waitFor();
  const text = `process P = p!a<"${markup}"> // </script>\r\n`;
  await page
    .locator('#file')
    .setInputFiles({ name: markup, mimeType: 'text/html', buffer: Buffer.from(text) });
  await page.locator('.cm-line', { hasText: '</script>' }).waitFor();
  assert.is((await download(page, 'Save')).text, text.replace('\r', ''));
  assert.is(await page.locator('img[src=x]').count(), 0);
});

browserTest(
  'the keyboard alone leaves the editor, repairs, undoes and changes tabs',
  async (open) => {
    const page = await open(RACE);
    await verdicts(page);
    async function tabTo(label) {
      for (let n = 0; n < 30; n++) {
        await page.keyboard.press('Tab');
        if ((await page.evaluate('document.activeElement.textContent')) === label) return;
      }
      assert.unreachable(`Tab never reaches ${label}`);
    }
    await page.getByRole('textbox').press('F8');
    await page.locator('.cm-tooltip', { hasText: 'mixed-choice' }).waitFor();
    await page.getByLabel('Declaration').focus();
    await page.locator('.cm-tooltip').waitFor({ state: 'detached' });
    await page.getByRole('textbox').focus();
    await tabTo('Repair');
    await page.keyboard.press('Enter');
    await page.getByRole('button', { name: 'Undo' }).waitFor();
    await page.keyboard.press('ControlOrMeta+z');
    assert.equal(await verdicts(page), BROKEN);
    await tabTo('Windows');
    await page.keyboard.press('ArrowLeft');
    assert.is(await page.getByRole('tab', { selected: true }).textContent(), 'Simulator');
  },
);

browserTest('no tab is wider than a phone, and dark is dark', async (open) => {
  const text = readFileSync('spec/examples/smtp.toast', 'utf8');
  const page = await open(text, { viewport: { width: 320, height: 640 }, colorScheme: 'dark' });
  await verdicts(page);
  for (const tab of await page.getByRole('tab').all()) {
    await tab.click();
    await page.getByRole('tabpanel').locator('svg, summary, button').first().waitFor();
    assert.is(await page.evaluate('document.documentElement.scrollWidth'), 320);
  }
  assert.is(
    await page.evaluate('getComputedStyle(document.body).backgroundColor'),
    'rgb(26, 26, 26)',
  );
});

test.run();
