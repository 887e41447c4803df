/** A wrong result or a broken contender, already worded. It ends the run with exit code 1. */
export class Failure extends Error {
  override readonly name = 'Failure';
}
