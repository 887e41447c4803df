// Protocols whose safety depends on how many messages are on their way.

const upTo = (n) => Array.from({ length: n + 1 }, (_, k) => k);

/** The sender has at most n messages unanswered. The reader takes them at the given pace. */
export function window(n, { reading = '', ack = '' } = {}) {
  const senders = upTo(n).map((k) => {
    const options = [
      k < n && `!data${ack && '(true, {x})'} . S${k + 1}`,
      k > 0 && `?ack${ack} . S${k - 1}`,
    ];
    return `type S${k} = { ${options.filter(Boolean).join(', ')} }`;
  });
  return ['system Main = S0 | R', ...senders, `type R = ?data${reading} . !ack . R`].join('\n');
}

/** Sends n requests, and only then reads the n answers. */
export function pipeline(n, reading = '') {
  return `rec t . ${'!req . '.repeat(n)}${'?resp . '.repeat(n)}t | rec t . ?req${reading} . !resp . t`;
}

/** Sends n messages for each grant. */
export function credits(n, reading = '') {
  return `rec t . ${'!data . '.repeat(n)}?grant . t | rec t . ${`?data${reading} . `.repeat(n)}!grant . t`;
}

/** A stream with one request outstanding. */
export function stream(labels = ['data']) {
  const loop = (mark, guard, to) =>
    labels.map((label) => `${mark}${label}${guard} . ${to}`).join(', ');
  return `rec i . { ${loop('!', '', 'i')}, !ping . rec p . { ${loop('!', '', 'p')}, ?pong . i }, !close }
    | rec r . { ${loop('?', '(y >= 1, {y})', 'r')}, ?ping . !pong . r, ?close }`;
}
