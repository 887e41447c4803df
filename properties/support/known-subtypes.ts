/** A new type, an old one, and `holds` or the fault. The answers are model-labelled. */
export const KNOWN_SUBTYPES = [
  ['!a(x<=2)', '!a(x<=3)', 'holds'],
  ['!a(x<=3)', '!a(x<=2)', 'expired'],
  ['?a(x<=3)', '?a(x<=2)', 'holds'],
  ['{?a, ?b}', '?a', 'holds'],
  ['!a', '{!a, !b}', 'holds'],
  ['{?a(x<5), !t(x>=5)}', '{?a(x<3), !t(x>=3)}', 'holds'],
  ['{?a(x<3), !t(x>=3)}', '{?a(x<5), !t(x>=5)}', 'clash'],
  ['{?a(x<5), !t(x>=5)}', '{?a(x<3), !t(3<=x<=4)}', 'expired'],
  ['?a(x<3)', '{?a(x<3), !t(x>=3)}', 'expired'],
  ['!a(x=1,{y}).!b(y=1)', '!a(x<=1).!b(x=2)', 'holds'],
];
