// The built playground, served by the bin, and a browser to open it in.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import type { Browser } from 'playwright-core';
import manifest from '../package.json' with { type: 'json' };

/** The path of Chromium, or '' if there is none. */
export function findChromium(): string {
  const search = 'printenv CHROMIUM || command -v chromium || command -v chromium-browser';
  const { status, stdout } = spawnSync('sh', ['-c', search], { encoding: 'utf8' });
  return status === 0 ? stdout.trim() : '';
}

export async function startPlayground(
  executablePath: string,
): Promise<{ url: string; browser: Browser; stop: () => Promise<void> }> {
  const browser = await (await import('playwright-core')).chromium.launch({ executablePath });
  const server = spawn(process.execPath, [manifest.bin.toast, 'playground']);
  const [url] = (await once(createInterface(server.stdout), 'line')) as [string];
  async function stop(): Promise<void> {
    server.kill();
    await browser.close();
  }
  return { url, browser, stop };
}
