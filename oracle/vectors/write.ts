// `npm run vectors`
import { mkdirSync, writeFileSync } from 'node:fs';
import { vectorFiles } from './files.js';

mkdirSync('spec/vectors', { recursive: true });
for (const [name, text] of vectorFiles()) writeFileSync(`spec/vectors/${name}`, text);
