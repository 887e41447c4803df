// A user's text in LaTeX's text mode. It comes out as ASCII, and needs no package but amsmath.

const math = (tex: string): string => `\\ensuremath{${tex}}`;

/** Pairs each character with a word, as `form` sets it. */
function table<Value>(
  keys: string,
  words: string,
  form: (word: string) => Value,
): [string, Value][] {
  const values = words.split(' ');
  return Array.from(keys, (key, n) => [key, form(values[n])]);
}

const struck = (height: string) => (letter: string) =>
  `\\rlap{\\raisebox{${height}}{-}}{${letter}}`;

const SYMBOLS = new Map([
  // The braces keep `--` from becoming a dash.
  ...table('-_#%&`', '- \\_ \\# \\% \\& \\`{}', (tex) => `{${tex}}`),
  ...table('^~', 'circum tilde', (name) => `{\\textascii${name}}`),
  ...table('<>|\\{}', '< > | \\backslash \\{ \\}', (sign) => math(`{${sign}}`)),
  ...table('\'"$·ℓ−∞', "{}' {}'' \\$ \\cdot \\ell - \\infty", math),
  ...table('ßẞæÆœŒøØłŁıȷ', 'ss SS ae AE oe OE o O l L i j', (name) => `{\\${name}}`),
  ...table('ðÐđĐþÞŋŊ', 'dh DH dj DJ th TH ng NG', (name) => `\\UseTextSymbol{T1}{\\${name}}`),
  ...table('ħƀĦ', 'h b H', struck('.7ex')),
  ...table('ŧŦɨƗʉɄƶƵǥǤ', 't T i I u U z Z g G', struck('0ex')),
  ...table(
    'αβγδεζηθικλμνξπρςστυφχψωϵϑϕϖϱΓΔΘΛΞΠΣΥΦΨΩ',
    'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho varsigma ' +
      'sigma tau upsilon varphi chi psi omega epsilon vartheta phi varpi varrho ' +
      'Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega',
    (name) => math(`\\${name}`),
  ),
  // TeX has no commands for the Greek letters that look like Latin ones.
  ...table('οΑΒΕΖΗΙΚΜΝΟΡΤΧ', 'o A B E Z H I K M N O P T X', (letter) => letter),
]);

/** A sign over or under anything, for a mark that TeX has no accent for. */
const stacked = (side: 'over' | 'under', shift: string) => (sign: string) => (base: string) =>
  math(`\\${side}set{\\raisebox{${shift}}[0pt][0pt]{${sign}}}{\\text{${base}}}`);

/** TeX's own accents sit on a plain letter alone. */
const accent = (command: string) => (base: string) =>
  /^(\w|\{\\\w+\})$/.test(base)
    ? `\\${command}{${base.replace(/[{}]/g, '')}}`
    : stacked('over', '-1.45ex')(`\\${command}{}`)(base);

const ACCENTS = new Map<string, (base: string) => string>([
  ...table(
    '\u0300\u0301\u0302\u0303\u0342\u0304\u0306\u0307\u0308\u030a\u030b\u030c',
    '` \' ^ ~ ~ = u . " r H v',
    accent,
  ),
  ...table(
    '\u0323\u0326\u0327\u0331\u0328',
    'd textcommabelow c b UseTextAccent{T1}{\\k}',
    (command) => (base: string) => `\\${command}{${base}}`,
  ),
  ...table('\u0313\u0314\u030f', "' ` \\`{}\\kern-.3em\\`{}", stacked('over', '-1.5ex')),
  ...table(
    '\u0309\u0311',
    `${math('\\scriptscriptstyle\\rhook')} ${math('\\scriptscriptstyle\\frown')}`,
    stacked('over', '-.4ex'),
  ),
  ...table(
    '\u0324\u0325\u032d\u032e\u0330',
    '\\"{} \\r{} \\^{} \\u{} \\~{}',
    stacked('under', '-.8ex'),
  ),
  ['\u0345', stacked('under', '.2ex')(math('\\scriptscriptstyle\\iota'))],
  ['\u031b', (base) => `${base}\\kern-.15em\\raisebox{-.3ex}{'}`],
]);
/** Each accent may set its base four times over. */
const MOST_ACCENTS = 3;
const ABOVE = /[\u0300-\u0314]/;

const SUBSCRIPT = /[₀-ₜᵢ-ᵪⱼ]/u;
const SUPERSCRIPT = /[ªº¹²³⁰-ⁿʰ-ʸˡ-ˣᴬ-ᵡᶜ-ᶿ]/u;

export function texText(text: string): string {
  return text.replace(/\P{M}\p{M}*|\p{M}+/gu, texCharacter);
}

/** Whether TeX's typewriter font has it all. It has ASCII signs in the place of some accents. */
export function suitsTypewriter(tex: string): boolean {
  return !/\\(?:[lL]\}|[H.]\{)/.test(tex);
}

function texCharacter(character: string): string {
  const [letter, ...marks] = character.normalize('NFD');
  const isDotless = /[ij]/.test(letter) && marks.some((mark) => ABOVE.test(mark));
  let tex = isDotless ? `{\\${letter}}` : texLetter(letter);
  for (const mark of marks) {
    tex = tex && marks.length <= MOST_ACCENTS ? ACCENTS.get(mark)?.(tex) : undefined;
  }
  return tex ?? Array.from(character, codePoint).join('');
}

function texLetter(letter: string): string | undefined {
  const known = SYMBOLS.get(letter) ?? (/[ -~]/.test(letter) ? letter : undefined);
  const plain = letter.normalize('NFKC');
  if (known !== undefined || plain === letter) return known;
  if (SUBSCRIPT.test(letter)) return `\\textsubscript{${texText(plain)}}`;
  if (SUPERSCRIPT.test(letter)) return `\\textsuperscript{${texText(plain)}}`;
  return /[\p{Script=Latin}\p{Script=Greek}µ]/u.test(letter) ? texText(plain) : undefined;
}

function codePoint(character: string): string {
  const code = (character.codePointAt(0) as number).toString(16).toUpperCase();
  return `[U+${code.padStart(4, '0')}]`;
}
