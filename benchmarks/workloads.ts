// Protocols of any size, as `.toast` text.

function oneTo(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i + 1);
}

/** Throttling (Section 4.4) in one declaration, with m nested `rec`s. */
export function nestedThrottling(m: number): string {
  const states = oneTo(m - 1).map(
    (i) => `rec t${i} . { ?ack(x < 3, {x}) . t${i - 1}, !msg(x >= 3, {x}) . `,
  );
  const last = `{ ?ack(x < 3, {x}) . t${m - 1}, !tout(x >= 3) }`;
  return `rec t0 . !msg(x >= 3, {x}) . ${states.join('\n')}${last}${' }'.repeat(m - 1)}\n`;
}

/** Throttling with a declaration for each state. `timeout` gives the constant of state i. */
export function namedThrottling(m: number, timeout: (i: number) => number = () => 3): string {
  const states = oneTo(m).map((i) => {
    const late = i < m ? `!msg(x >= ${timeout(i)}, {x}) . S${i + 1}` : `!tout(x >= ${timeout(i)})`;
    return `type S${i} = { ?ack(x < ${timeout(i)}, {x}) . S${i - 1}, ${late} }\n`;
  });
  return `type S0 = !msg(x >= 3, {x}) . S1\n${states.join('')}`;
}

/** Each declaration uses the one before twice, so the unrolled tree has 2ⁿ leaves. */
export function doubling(n: number): string {
  const types = oneTo(n).map(
    (i) => `type T${i} = { !a(x < 1, {x}) . T${i - 1}, ?b(x >= 1) . T${i - 1} }\n`,
  );
  return `type T0 = end\n${types.join('')}`;
}

/** SMTP with its timeouts as plain numbers, of which `perMinute` make a minute. */
export function withoutUnits(smtp: string, perMinute = 1): string {
  return smtp.replace(/(\d+)min\b/g, (_, minutes: string) => String(Number(minutes) * perMinute));
}

/**
 * SMTP with its minutes in milliseconds. The wait for the greeting is 1 ms short of 5 minutes, so
 * that no common factor scales the constants down again.
 */
export function inMilliseconds(smtp: string): string {
  return withoutUnits(smtp, 60_000).replace(/^type Client = [^}]*\}[^}]*\}/m, (greeting) =>
    greeting.replaceAll('300000', '299999'),
  );
}

/** The throttling process of Section 4.4 with its first delay, against the type with m states. */
export function throttlingProcess(m: number): string {
  const stages = oneTo(m).map(
    (i) => `def X${i} = p?{ ack: X${i - 1} } after 3: p!${i < m ? 'msg' : 'tout'} . `,
  );
  const entries = oneTo(m).map((i) => ` in X${m - i + 1}`);
  const process = `def X0 = delay(3) . p!msg . ${stages.join('\n')}0${entries.join('')} in X0`;
  return `process Throttler : S0 on p = ${process}\n${namedThrottling(m)}`;
}

/** One choice, with an option for each i ≤ k that leads back to it. */
function looping(k: number, option: (i: number) => string, last = '!quit'): string {
  return `rec t . { ${[...oneTo(k).map((i) => `${option(i)} . t`), last].join(', ')} }`;
}

const main = (text: string): string => `type Main = ${text}\n`;

/** Protocols with k clocks. */
export const FAMILIES = {
  rateLimits: (k: number) => main(looping(k, (i) => `!call${i}(x${i} >= ${i + 1}, {x${i}})`)),
  leases: (k: number) => main(looping(k, (i) => `!renew${i}(x${i} <= ${10 * i}, {x${i}})`)),
  polling: (k: number) =>
    main(looping(k, (i) => `!poll${i}(${i + 1} <= x${i} <= ${2 * i + 2}, {x${i}})`)),
  watchdogs(k: number): string {
    const alive = oneTo(k)
      .map((j) => `x${j} < ${10 * j}`)
      .join(' and ');
    return main(looping(k, (i) => `!feed${i}(${alive}, {x${i}})`, `?expired(not (${alive}))`));
  },
  skew: (k: number) =>
    main(looping(k, (i) => `!frame${i}(x${i} >= 1 and x${(i % k) + 1} - x${i} <= 5, {x${i}})`)),
  clientAndServer(k: number): string {
    const client = looping(k, (i) => `!call${i}(x${i} >= ${i + 1}, {x${i}}) . ?ok`);
    return `system Main = ${client} | ${looping(k, (i) => `?call${i}(y${i} >= ${i}, {y${i}}) . !ok`, '?quit')}\n`;
  },
};

/** One choice of n slots of time, which the two sides own in turn. */
export function timeSlots(n: number): string {
  const slots = oneTo(n).map((i) => `${i % 2 ? '!' : '?'}slot${i}(${i - 1} <= x < ${i}, {x}) . t`);
  return main(`rec t . { ${slots.join(', ')} }`);
}

/** A ping each second or sooner, until the deadline. */
export function pings(deadline: number): string {
  return main(`rec t . { !ping(x <= 1 and y < ${deadline}, {x}) . t, ?close(y >= ${deadline}) }`);
}

/** A client that pings a server every 30 seconds, until the deadline. */
export function heartbeats(deadline: string, clauses = ''): string {
  const client = `rec t . { !ping(x = 30 and y < ${deadline}, {x}) . ?pong(x < 5) . t, !bye(y >= ${deadline}) }`;
  return `system Main = ${client} | rec t . { ?ping(z <= 45, {z}) . !pong(z < 1) . t, ?bye }${clauses}\n`;
}

/** A declaration for each of n choices. `choice` is given the name of the one that follows it. */
function chain(n: number, choice: (next: string) => string, last: string): string {
  const states = oneTo(n).map((i) => `type S${i} = ${choice(`S${i + 1}`)}\n`);
  return `${states.join('')}type S${n + 1} = ${last}\n`;
}

/** Ill-formed protocols with n choices, and what the repair of each costs. */
export const FAULTY_CHAINS: Record<string, { text: (n: number) => string; repair: string }> = {
  'a race at every choice': {
    text: (n) => chain(n, (S) => `{ ?data(x <= 3, {x}) . ${S}, !timeout(x >= 3) }`, 'end'),
    repair: 'fewer-runs',
  },
  'a deadline at the far end': {
    text: (n) => chain(n, (S) => `!a . ${S}`, '!b(x <= 5)'),
    repair: 'fewer-runs',
  },
  'a loss at the far end': {
    text: (n) => chain(n, (S) => `!a(true, {x}) . ${S}`, '!b(x <= 5) . !c(x <= 2)'),
    repair: 'fewer-runs',
  },
  'the same runs': {
    text: (n) => chain(n, (S) => `!a(x <= 1) . ${S}`, '!b(y <= 1)'),
    repair: 'same-runs',
  },
  'one cycle': {
    text: (n) => chain(n, (S) => `!a . ${S}`, '!b(x <= 5, {x}) . S1'),
    repair: 'fewer-runs',
  },
  'separate types': {
    text: (n) => chain(n, () => '{ ?data(x <= 3), !timeout(x >= 3) }', 'end'),
    repair: 'fewer-runs',
  },
};
