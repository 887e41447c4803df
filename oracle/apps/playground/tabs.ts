// One panel at a time, with the keys of the WAI-ARIA pattern for tabs.
import { button, element, fill, part } from './dom.js';
import type { Panel, Subject } from './panels/panel.js';

export interface Tabs {
  show(subject: Subject): void;
  open(panel: Panel): void;
  /** There is no subject until the next `show`. */
  forget(): void;
}

export function createTabs(panels: readonly Panel[]): Tabs {
  const shown = new Map<Panel, Subject>();
  let current = panels[0];
  let subject: Subject | undefined;

  function refresh(): void {
    if (!subject) return;
    const last = shown.get(current);
    const isSame = last?.text === subject.text && last.name === subject.name;
    if (isSame && (!current.followsCursor || last.cursor === subject.cursor)) return;
    shown.set(current, subject);
    current.show(subject);
  }

  function open(panel: Panel): void {
    current = panel;
    panels.forEach((one, n) => {
      tabs[n].ariaSelected = String(one === panel);
      tabs[n].tabIndex = one === panel ? 0 : -1;
      bodies[n].hidden = one !== panel;
    });
    refresh();
  }

  const tabs = panels.map((panel, n) => {
    const tab = button(panel.title, () => {
      open(panel);
    });
    tab.setAttribute('aria-controls', `panel-${n}`);
    tab.addEventListener('keydown', (event) => {
      const to = { ArrowRight: n + 1, ArrowLeft: n - 1, Home: 0, End: -1 }[event.key];
      if (to === undefined) return;
      event.preventDefault();
      const next = (to + panels.length) % panels.length;
      tabs[next].focus();
      open(panels[next]);
    });
    return Object.assign(tab, { id: `tab-${n}`, role: 'tab' });
  });
  const bodies = panels.map(({ content }, n) =>
    element('div', { id: `panel-${n}`, role: 'tabpanel', 'aria-labelledby': `tab-${n}` }, content),
  );
  fill(
    part('views'),
    element('div', { role: 'tablist', 'aria-label': 'Views' }, ...tabs),
    ...bodies,
  );
  open(current);
  return {
    open,
    forget() {
      subject = undefined;
      shown.clear();
    },
    show(next) {
      subject = next;
      refresh();
    },
  };
}
