// Builds elements. A string is always text, and never markup.
import { printable } from '../../../src/render/excerpt.js';

export type Child = Node | string | false | undefined;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string>> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  fill(made, ...children);
  return made;
}

export function fill(parent: Element, ...children: Child[]): void {
  const present = children.filter((child) => child !== false && child !== undefined);
  parent.replaceChildren(
    ...present.map((child) => (typeof child === 'string' ? printable(child) : child)),
  );
}

export function button(label: string, action: () => unknown, kind = ''): HTMLButtonElement {
  const made = element('button', { type: 'button', class: kind }, label);
  made.addEventListener('click', action);
  return made;
}

export function note(text: string): HTMLElement {
  return element('p', { class: 'note' }, ...unbroken(text));
}

/** A browser would break a line between a `?` and its label. */
export function unbroken(text: string): Child[] {
  return text
    .split(/(\?.)/u)
    .map((piece, n) => (n % 2 ? element('span', { class: 'unbroken' }, piece) : piece));
}

/** An element of index.html. */
export function part<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** Shows one message below the editor, in place of the last. With none, it hides that. */
export function announce(message?: string, ...actions: Child[]): void {
  const dismiss = button('Dismiss', () => {
    announce();
  });
  fill(part('notice'), ...(message ? [element('p', {}, message), ...actions, dismiss] : []));
}

/** Tells of a job that may take long, with a button that ends it. */
export function announceWork(message: string, runner: { stop(): void }): void {
  const stop = button('Stop', () => {
    runner.stop();
    announce();
  });
  announce(message, stop);
}

/** The picker is emptied, so that the same file can be picked again. */
export function onPick(picker: HTMLInputElement, open: (file: File) => unknown): void {
  picker.addEventListener('change', () => {
    const file = picker.files?.[0];
    picker.value = '';
    if (file) open(file);
  });
}

export function save(name: string, ending: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text.replace(/\n?$/, '\n')]));
  element('a', { href, download: name.replace(/[^\p{L}\p{N}_-]+/gu, '-') + ending }).click();
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, 60_000);
}

/** It shrinks to this part of its size to fit the column, and then scrolls. */
const LEAST_SCALE = 0.8;
let pictures = 0;

/** An SVG as a part of the page, where ids are shared and a title would be a tooltip. */
function inlined(svg: string): Element {
  const root = new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
  const prefix = `picture-${++pictures}-`;
  for (const title of root.querySelectorAll('title')) title.remove();
  for (const { attributes } of root.querySelectorAll('*')) {
    for (const one of attributes) {
      if (one.name === 'id') one.value = prefix + one.value;
      else if (one.value.startsWith('url(#')) one.value = one.value.replace('#', `#${prefix}`);
    }
  }
  const width = Number(root.getAttribute('viewBox')?.split(' ')[2]);
  root.style.width = `clamp(${width * LEAST_SCALE}px, 100%, ${width}px)`;
  root.style.height = 'auto';
  return root;
}

/** One of our pictures, which escape all that they quote, with a button that saves it. */
export function picture(name: string, svg: string, description: string): HTMLElement {
  const frame = { class: 'picture', role: 'img', 'aria-label': description, tabindex: '0' };
  return element(
    'figure',
    {},
    element('div', frame, inlined(svg)),
    button('Save picture', () => {
      save(name, '.svg', svg);
    }),
  );
}
