// Keeps the text in the address bar.
import { announce } from './dom.js';
import { fromFragment, toFragment, type Shared } from './link.js';

/** Browsers refuse an address that changes much more often. */
const PAUSE_MS = 350;
const UNSAVED = 'toast-unsaved';

let timer: ReturnType<typeof setTimeout> | undefined;
let latest: Shared | undefined;

/** The address lags behind the typing, so this tab's storage holds what a reload would lose. */
function keepUnsaved(shared?: Shared): void {
  try {
    if (shared) sessionStorage.setItem(UNSAVED, JSON.stringify([location.hash, shared]));
    else sessionStorage.removeItem(UNSAVED);
  } catch {
    // Storage may be switched off or full, and the address follows soon.
  }
}

function unsaved(): Shared | undefined {
  try {
    const [hash, shared] = JSON.parse(sessionStorage.getItem(UNSAVED) ?? '') as [string, Shared];
    return hash === location.hash ? shared : undefined;
  } catch {
    return undefined;
  }
}

/** Shows why the text could not be had, or not be put in a link. */
export function refused(error: unknown): undefined {
  announce((error as Error).message);
}

export async function readAddress(): Promise<Shared | undefined> {
  clearTimeout(timer);
  latest = undefined;
  return unsaved() ?? (location.hash ? fromFragment(location.hash).catch(refused) : undefined);
}

export function updateAddress(shared: Shared): void {
  keepUnsaved((latest = shared));
  clearTimeout(timer);
  timer = setTimeout(() => void linkTo(shared), PAUSE_MS);
}

/** Puts the text in the address now, and gives that. */
export async function linkTo(shared: Shared): Promise<string | undefined> {
  clearTimeout(timer);
  latest = shared;
  const fragment = await toFragment(shared).catch(refused);
  if (fragment === undefined || latest !== shared) return undefined;
  history.replaceState(null, '', fragment);
  keepUnsaved();
  return location.href;
}
