// `npm run mutants [-- DIRECTORY]`: how many mutants of the rules the vectors kill.
import { readdirSync } from 'node:fs';
import { isMutated, listedEquivalents } from './equivalents.js';
import { tryMutants, type Fate } from './trials.js';

const FILES = [
  ...['src/rules/types', 'src/rules/processes', 'src/time'].flatMap((folder) =>
    readdirSync(folder).map((file) => `${folder}/${file}`),
  ),
  'src/terms/equality.ts',
  'src/terms/duality.ts',
  'src/terms/substitution.ts',
];

const fates = [...(await tryMutants(FILES, isMutated, process.argv.at(2) ?? 'spec/vectors'))];
const met = (fate: Fate): number => fates.filter(([, its]) => its === fate).length;

const listed = listedEquivalents();
// Each entry excuses one mutant, so a second of the same spelling needs an entry of its own.
let unexplained = 0;
for (const [{ place, mistake, line }, fate] of fates) {
  if (fate !== 'survived') continue;
  const entry = listed.indexOf(`${place}: ${mistake}`);
  if (entry >= 0) listed.splice(entry, 1);
  else {
    console.log(`survived, line ${line}: ${place}: ${mistake}`);
    unexplained++;
  }
}
for (const entry of listed) console.log(`listed as equivalent, but killed or gone: ${entry}`);

console.log(
  `${fates.length} mutants: ${met('wrong answer')} give a wrong answer, ` +
    `${met('crash or loop')} crash or loop, ${met('survived') - unexplained} are listed as ` +
    `equivalent, and ${unexplained} survive unexplained`,
);
process.exitCode = unexplained + listed.length > 0 ? 1 : 0;
