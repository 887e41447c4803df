/** Bad input or usage, already worded for the user. It ends the command with exit code 2. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

export function usage(message: string): UsageError {
  return new UsageError(`error: ${message}`);
}
