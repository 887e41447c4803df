import { readdirSync } from 'node:fs';

/** The protocols in spec/examples, which also has a log. */
export const EXAMPLE_FILES = readdirSync('spec/examples').filter((name) => name.endsWith('.toast'));
