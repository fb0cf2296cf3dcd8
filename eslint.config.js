import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const electron = { regex: '^electron($|/)', message: 'Only main/desktop and preload import Electron.' };
const platform = { regex: '^(node:|better-sqlite3|piscina|koffi)', message: 'This layer runs without Node.' };

/** @param {...string} names */
const layers = (...names) => ({
  regex: `^(\\.\\./)+(${names.join('|')})/`,
  message: 'Imports run one way: renderer -> API types and core; main -> core.',
});

/** @type {(files: string[], patterns: object[]) => import('eslint').Linter.Config} */
const forbid = (files, patterns) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

const apiTypes = { ...layers('main/workbench'), allowTypeImports: true };
const restOfMain = layers('main(?!/workbench/)');

export default defineConfig(
  { ignores: ['out', 'dist', 'test-results', 'fitbenchmarking_results'] },
  js.configs.recommended,
  typescript.configs.strict,
  svelte.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: ['error', 'smart'],
      'no-eval': 'error',
      'no-new-func': 'error',
      'no-implied-eval': 'error',
      // Published coefficients are kept with all their digits.
      'no-loss-of-precision': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
  },
  {
    files: ['{core,main,preload,renderer}/**/*.{ts,svelte}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['tests/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  {
    files: ['core/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'process', 'Buffer', 'fetch'] },
  },
  forbid(['core/**'], [electron, platform, layers('main', 'preload', 'renderer', 'tests')]),
  forbid(['main/**'], [electron, layers('preload', 'renderer', 'tests')]),
  forbid(['main/desktop/**'], [layers('preload', 'renderer', 'tests')]),
  forbid(['preload/**'], [platform, apiTypes, restOfMain, layers('core', 'renderer', 'tests')]),
  forbid(['renderer/**'], [electron, platform, apiTypes, restOfMain, layers('preload', 'tests')]),
);
