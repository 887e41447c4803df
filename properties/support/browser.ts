// Tests of the built playground, in a real browser.
import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { findChromium, startPlayground } from '../../benchmarks/browser.js';
import { toFragment } from '../../oracle/apps/playground/link.js';

const executablePath = findChromium();
const { url: origin, browser, stop } = executablePath ? await startPlayground(executablePath) : {};
if (stop) test.after(stop);

/**
 * The body gets `open`, which gives a page for a text, or for an address if that starts with # or
 * http. The test also fails if a page has an error, shows a dialog or asks another host for anything.
 */
export function browserTest(name, body) {
  if (!executablePath) return console.log(`# skipped, for want of chromium: ${name}`);
  test(name, async () => {
    const faults = [];
    const contexts = [];
    async function open(text, { name, requests = [], ...options } = {}) {
      const context = await browser.newContext(options);
      contexts.push(context);
      context.setDefaultTimeout(20_000);
      context.on('request', (request) => {
        requests.push(request.url());
        if (!request.url().replace('blob:', '').startsWith(origin)) faults.push(request.url());
      });
      const page = await context.newPage();
      page.on('pageerror', (error) => faults.push(error.message));
      page.on('dialog', (dialog) => faults.push(dialog.message()));
      page.on('console', (line) => line.type() === 'error' && faults.push(line.text()));
      const isAddress = text === undefined || /^(#|http)/.test(text);
      await page.goto(
        new URL(isAddress ? (text ?? '') : await toFragment({ text, name }), origin).href,
      );
      return page;
    }
    try {
      await body(open);
      assert.equal(faults, []);
    } finally {
      for (const context of contexts) await context.close();
    }
  });
}

export const press = (page, name) =>
  page.getByRole('button', { name, exact: true }).first().click();

/** The name and the text of the file that a button saves. */
export async function download(page, label) {
  const [file] = await Promise.all([page.waitForEvent('download'), press(page, label)]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), 'utf8') };
}

/** Each claim with its verdict, once the search for the present text has ended. */
export async function verdicts(page) {
  await page
    .locator('#results[aria-busy=false] #search', { hasText: /: [\d,]+ states?(?!…|s…)/ })
    .waitFor();
  const cells = (selector) => page.locator(`#verdicts ${selector}`).allTextContents();
  const answers = await cells('.verdict');
  return Object.fromEntries((await cells('th')).map((claim, n) => [claim, answers[n]]));
}
