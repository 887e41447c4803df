import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const barred = (folders, message) => ({ regex: `/(${folders.join('|')})/`, message });
const forbid = (files, ...patterns) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

// Imports run one way. A later block replaces an earlier one, so each lists all that applies.
const tests = barred(['properties'], 'Nothing imports a test.');
const benchmarks = barred(['benchmarks'], 'Nothing but its own test imports a benchmark.');
const oracle = [tests, benchmarks];
const belowCli = [
  ...oracle,
  barred(['cli'], 'The commands are on top, and nothing below imports them.'),
];
const pure = [
  ...oracle,
  { regex: '^node:|/oracle/', message: 'src/ is pure, and imports only itself.' },
];
const theory = [...pure, barred(['render', 'format'], 'The theory knows nothing of its display.')];
const ground = [
  ...theory,
  barred(['syntax', 'rules', 'processes'], 'Time and zones know no types.'),
];
const noZones = {
  regex: '/(zones|symbolic)/|/(formation|derive|well-formedness|theory)\\.js$',
  message: 'The transition rules and the regions check the zones, so they may not use them.',
};
const noRegions = barred(['regions'], 'The regions check the zone search, so it may not use them.');
const suite = { name: 'uvu', importNames: ['suite'] };

export default defineConfig(
  {
    ignores: [
      'dist',
      'coverage',
      'src/syntax/grammar.js',
      'src/syntax/grammar.d.ts',
      'src/zones/kernels/binaries.js',
    ],
  },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['{src,oracle,benchmarks}/**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // A parameter that appears once can still tie an index to its entry within the body.
      '@typescript-eslint/no-unnecessary-type-parameters': 'off',
    },
  },
  forbid(['benchmarks/**'], tests),
  forbid(['oracle/cli/**'], ...oracle),
  { ...forbid(['oracle/**'], ...belowCli), ignores: ['oracle/cli/**'] },
  forbid(['oracle/{regions,runs}/**'], ...belowCli, noZones),
  forbid(['oracle/symbolic/**'], ...belowCli, noRegions),
  forbid(['src/**'], ...pure),
  forbid(['src/{syntax,rules,processes}/**'], ...theory, noZones),
  forbid(['src/rules/{formation,judgement,derive,well-formedness}.ts'], ...theory),
  forbid(['src/zones/**'], ...ground),
  forbid(['src/time/**'], ...ground, noZones),
  {
    files: ['properties/**'],
    rules: {
      // The runner sees each file's one suite. A second suite, or a filter, could hide tests from it.
      'no-restricted-imports': ['error', { paths: [suite], patterns: [benchmarks] }],
      'no-restricted-properties': [
        'error',
        { object: 'test', property: 'only' },
        { object: 'test', property: 'skip' },
      ],
    },
  },
  {
    files: ['properties/benchmarks/benchmarks.test.ts'],
    rules: { 'no-restricted-imports': ['error', suite] },
  },
);
