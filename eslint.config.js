import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const TUPLES = {
  selector:
    'VariableDeclarator[id.type=ArrayPattern] > ArrayExpression.init:not(:has(> SpreadElement))',
  message: 'Give each value a declaration of its own.',
};
const SENTENCES = {
  selector:
    'NewExpression[callee.name=InputError] > :matches(Literal, TemplateLiteral):nth-child(2), NewExpression[callee.name=LimitError] > :matches(Literal, TemplateLiteral)',
  message: 'Pass a statement, and word it in the catalogue.',
};

export default defineConfig(
  {
    ignores: ['.cache', 'dist', 'coverage', 'src/zones/kernels/binaries.js'],
  },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { 'no-restricted-syntax': ['error', TUPLES] } },
  {
    files: ['{src,oracle,benchmarks}/**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      'no-restricted-syntax': ['error', TUPLES, SENTENCES],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // A parameter that appears once can still tie an index to its entry within the body.
      '@typescript-eslint/no-unnecessary-type-parameters': 'off',
    },
  },
  {
    files: ['**/*.cjs'],
    languageOptions: { sourceType: 'commonjs' },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['properties/**'],
    rules: {
      // The runner sees each file's one suite. A second suite, or a filter, could hide tests from it.
      'no-restricted-imports': ['error', { name: 'uvu', importNames: ['suite'] }],
      'no-restricted-properties': [
        'error',
        { object: 'test', property: 'only' },
        { object: 'test', property: 'skip' },
      ],
    },
  },
);
