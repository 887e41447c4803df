// `npm run vectors`
import { mkdirSync, writeFileSync } from 'node:fs';
import { vectorFiles } from '../compare/vectors/vector-files.js';
import { certificateSchema } from '../formats/certificate-json.js';

mkdirSync('spec/vectors', { recursive: true });
for (const [name, text] of vectorFiles()) writeFileSync(`spec/vectors/${name}`, text);
writeFileSync('spec/certificate.schema.json', certificateSchema());
