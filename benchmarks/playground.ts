// Times the playground from the start of loading to its verdicts.
import { findChromium, startPlayground } from './browser.js';
import { median } from './measure.js';
import type { Report, Settings } from './report.js';

/** The page notes the time at which each row of its verdicts first appears. */
const STOPWATCH = `window.times = [];
  new MutationObserver(() => {
    while (times.length < document.querySelectorAll('.verdict').length) times.push(performance.now());
  }).observe(document, { childList: true, subtree: true });`;

export async function playgroundSuite({ quick }: Settings): Promise<Report> {
  const chromium = findChromium();
  if (!chromium)
    return {
      results: [],
      tables: [],
      targets: [],
      notes: ['The playground is not timed: there is no Chromium.'],
    };
  const { url, browser, stop } = await startPlayground(chromium);
  const rounds: number[][] = [];
  try {
    while (rounds.length < (quick ? 1 : 9)) {
      const page = await browser.newPage();
      await page.addInitScript(STOPWATCH);
      await page.goto(url);
      await page.locator('.verdict.fails').first().waitFor();
      rounds.push(await page.evaluate<number[]>('times'));
      await page.close();
    }
  } finally {
    await stop();
  }
  const results = ['The verdict of `check`', 'The verdicts of `verify`'].map((name, row) => ({
    name,
    milliseconds: median(rounds.map((times) => times[row])),
  }));
  const rows = results.map(({ name, milliseconds }) => [name, milliseconds.toFixed(0)]);
  return {
    results,
    tables: [{ title: 'Loading the playground', header: ['Shown', 'After, ms'], rows }],
    targets: [
      {
        name: "the playground's first verdict, s",
        value: results[0].milliseconds / 1000,
        limit: 1,
      },
    ],
    notes: [],
  };
}
