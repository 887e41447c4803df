// The tab of the automaton. Its worker fetches Graphviz for the first picture.
import { note, picture } from '../dom.js';
import { Runner } from '../runner.js';
import { Frame } from './frame.js';
import type { Panel } from './panel.js';

const runner = new Runner();
const frame = new Frame();

export const automaton: Panel = {
  title: 'Automaton',
  content: frame.content,
  show({ text, name }) {
    void frame.show(name, runner.run('automaton', [text, name]), ({ svg, notes }) => [
      ...notes.map(note),
      picture(`${name}-automaton`, svg, `The automaton of ${name}`),
    ]);
  },
};
