// Exceptions and rejections that nothing catches. Node would exit with 1, which means "refuted".

let explain = (error: unknown): unknown => error;

/** We leave none of our own, so once a user's code is loaded they are put down to it. */
export function blameStrays(explanation: typeof explain): void {
  explain = explanation;
}

export function onStray(handle: (error: unknown) => void): void {
  for (const event of ['uncaughtException', 'unhandledRejection'])
    process.on(event, (error: unknown) => {
      handle(explain(error));
    });
}
