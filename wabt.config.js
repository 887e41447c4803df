// Assembles the zone kernels into a module that any bundler can take in.
import { Buffer } from 'node:buffer';
import { writeFileSync } from 'node:fs';
import loadWabt from 'wabt';
import { moduleTexts } from './src/zones/kernels/kernel-modules.ts';

const wabt = await loadWabt();

// Each is a function, so that the bin's saved bytecode holds only those that have been used.
const binaries = moduleTexts().map(([name, text]) => {
  const module = wabt.parseWat(name, text);
  module.validate();
  return `  '${name}': () => '${Buffer.from(module.toBinary({}).buffer).toString('base64')}',\n`;
});

writeFileSync(
  'src/zones/kernels/binaries.js',
  `export const BINARIES = {\n${binaries.join('')}};\n`,
);
