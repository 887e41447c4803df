// Keeps the text in the address bar.
import { announce } from './dom.js';
import { fromFragment, toFragment, type Shared } from './link.js';

/** Browsers refuse an address that changes much more often. */
const PAUSE_MS = 350;
const UNSAVED = 'toast-unsaved';

let timer: ReturnType<typeof setTimeout> | undefined;
/** What the address does not hold yet. */
let pending: Shared | undefined;

// The address lags behind the typing, so this tab's storage holds what a reload would lose.
addEventListener('pagehide', () => {
  try {
    sessionStorage.setItem(UNSAVED, JSON.stringify([location.hash, pending]));
  } catch {
    // Storage may be switched off or full.
  }
});

/** What was typed just before this page was reloaded or left. */
export function restoreUnsaved(): Shared | undefined {
  try {
    const saved = sessionStorage.getItem(UNSAVED) ?? '';
    const [hash, shared] = JSON.parse(saved) as [string, Shared | null];
    if (!shared || hash !== location.hash) return undefined;
    updateAddress(shared);
    return shared;
  } catch {
    return undefined;
  }
}

/** Shows why the text could not be had, or not be put in a link. */
export function refused(error: unknown): undefined {
  announce((error as Error).message);
}

/** Gives nothing if the address has no text. Of two that come in quick turn, the last is read. */
export async function readAddress(): Promise<Shared | undefined> {
  clearTimeout(timer);
  pending = undefined;
  const { hash } = location;
  const shared = hash ? await fromFragment(hash) : undefined;
  return hash === location.hash ? shared : readAddress();
}

export function updateAddress(shared: Shared): void {
  pending = shared;
  clearTimeout(timer);
  timer = setTimeout(() => void linkTo(shared), PAUSE_MS);
}

/** Puts the text in the address now, and gives that. */
export async function linkTo(shared: Shared): Promise<string | undefined> {
  clearTimeout(timer);
  pending = shared;
  const fragment = await toFragment(shared).catch(refused);
  if (fragment === undefined || pending !== shared) return undefined;
  history.replaceState(null, '', fragment);
  pending = undefined;
  return location.href;
}
