// The messages of the command line, without the commands and flags that an editor lacks.

const REWORDINGS: readonly (readonly [RegExp, string])[] = [
  [/ \(toast repair[^,)]*(.*)\)$/, '$1'],
  [/, or give --name '(.*)' (?=with a number for each parameter$)/, ', as $1 '],
  [/, which --json lists/, ''],
  [/^--set (?=gives)/, 'it '],
  [/^--set /, 'its constant '],
];

export function inEditor(message: string): string {
  return REWORDINGS.reduce((text, [from, to]) => text.replace(from, to), message);
}
