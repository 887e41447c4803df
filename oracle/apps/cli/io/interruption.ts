const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/** Turns the first Ctrl-C, or a scheduler's request to stop, into an abort. A second one kills. */
export function interruption(): { readonly signal: AbortSignal; release(): void } {
  const controller = new AbortController();
  const release = (): void => {
    for (const signal of SIGNALS) process.off(signal, request);
  };
  function request(): void {
    release();
    controller.abort();
  }
  for (const signal of SIGNALS) process.on(signal, request);
  return { signal: controller.signal, release };
}
