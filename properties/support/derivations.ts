// Short texts for what a rule gives.

/** As in `snd(act)`. */
export const tree = ({ rule, premises }) =>
  premises.length ? `${rule}(${premises.map(tree).join(' ')})` : rule;

/** As in `snd:send act:option`. */
export const chain = ({ rule, premise, cause }) =>
  `${rule}:${premise}${cause ? ` ${chain(cause)}` : ''}`;
