// What cannot be exported or drawn.
import { firstFew } from '../first-few.js';
import type { Statement, Voice } from './voice.js';

const NAMES_SHOWN = 10;
const drawer = ({ surface }: Voice): string => (surface === 'editor' ? 'this page' : '--to svg');

export const EXPORTS = {
  'no-format': (values: { output?: string; formats: string[]; endings: string[] }) => {
    const { output, formats, endings } = values;
    const cause = output ? `the ending of "${output}" is no format of ours` : 'no format is given';
    return `${cause}: pick one of ${formats.join(', ')} with --to, or give -o a file that ends in one of ${endings.join(' ')}`;
  },
  'only-with-format': ({ option, format }: { option: string; format: string }, voice: Voice) =>
    `${voice.option(option)} goes only with --to ${format}`,
  'certificate-format': () => 'a certificate can be exported only --to smtlib',
  'no-such-certificate': ({ name }: { name?: string }) => `no certificate is named "${name}"`,
  'json-takes-no-name': () => '--to json writes the whole file, and takes no --name',
  'one-type-only': ({ names }: { names: string[] }) =>
    `this format holds one type: pick one of ${firstFew(names, NAMES_SHOWN)} with --name`,
  'others-not-exported': ({ name, others }: { name: string; others: string[] }) =>
    `only the type ${name} is exported, and not ${firstFew(others, NAMES_SHOWN)}`,
  'tchecker-diagonal': ({ edge, guard }: { edge: string; guard: string }) =>
    `tck-reach refuses diagonal guards, and ${edge} has one: ${guard}`,

  'nothing-to-draw': () =>
    'there is no type or system to draw; "toast run --chart" draws a run of a process',
  'process-has-no-type': ({ name }: { name: string }) =>
    `the process ${name} has no type to show: give it one, as in "process ${name} : T on p = …"`,
  'states-unmarked': ({ why }: { why: Statement }, voice: Voice) =>
    `no state is marked, as formation is unknown: ${voice.say(why)}`,
  'automaton-too-large': ({ size, most }: { size: number; most: number }, voice: Voice) =>
    `there are ${size} options and entry points, and ${drawer(voice)} draws at most ${most}: ${voice.remedy('pick a part with --name, or use --to dot') || 'choose a smaller declaration'}`,
  'no-graphviz': (_: unknown, voice: Voice) =>
    `${drawer(voice)} needs WebAssembly, and memory for it: ${voice.remedy('use --to dot') || 'try another browser'}`,

  'only-ends': ({ name }: { name?: string }) =>
    name === undefined
      ? 'there is no choice to draw: the type is "end"'
      : `${name} only ends, so it has no choice to draw`,
  'no-instance-has-choice': () =>
    'no instance has this choice: use its type with a number for each parameter',
  'no-choice-to-draw': ({ wanted, known }: { wanted: string; known: string[] }) =>
    `--choice "${wanted}" is no choice; there are ${firstFew(known, NAMES_SHOWN)}`,
  'clocks-to-pick': ({ subject, read }: { subject: string; read: string[] }) =>
    read.length === 0
      ? `${subject} reads no clock, so it has no windows: pick another with --choice`
      : `${subject} needs the clocks ${read.join(', ')}: pick one or two, as in --clocks ${read.slice(0, 2).join()}`,
  'no-such-clock': ({ name, subject, known }: { name: string; subject: string; known: string[] }) =>
    `--clocks: "${name}" is not a clock of ${subject}, which has ${known.join(', ') || 'none'}`,
  'one-or-two-clocks': () => '--clocks takes one clock, or two different ones',
  'too-many-windows': (values: { subject: string; count: number; most: number }) =>
    `${values.subject} has ${values.count} options; at most ${values.most} are drawn`,
  'too-many-bounds': (values: { subject: string; count: number; most: number; form: string }) =>
    `${values.subject} has ${values.count} bounds; ${values.form} shows at most ${values.most}`,
};
