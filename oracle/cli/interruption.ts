const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Turns the first Ctrl-C, or a scheduler's request to stop, into a flag. A second one kills. */
export function interruption(): { isRequested(): boolean; release(): void } {
  let requested = false;
  const release = (): void => {
    for (const signal of SIGNALS) process.off(signal, request);
  };
  function request(): void {
    requested = true;
    release();
  }
  for (const signal of SIGNALS) process.on(signal, request);
  return { isRequested: () => requested, release };
}
