import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';

const folder = (name) => `^(@|(\\.\\./)+)${name}/`;
const forbidImports = (message, ...patterns) => ({
  'no-restricted-imports': ['error', { patterns: [{ regex: patterns.join('|'), message }] }],
});

export default defineConfig(
  { ignores: ['out', 'dist', 'test-results', '**/*.generated.*'] },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      // Indexing a typed array inside a checked loop needs `!`; so do control characters in a byte tool's patterns.
      '@typescript-eslint/no-non-null-assertion': 'off',
      'no-control-regex': 'off',
    },
  },
  {
    files: ['{app,main,renderer,build}/**/*.{ts,svelte}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
    },
  },
  {
    files: ['{app,main,build}/**/*.ts'],
    ignores: ['**/*.kernel.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-deprecated': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: ['app/**'],
    rules: {
      ...forbidImports(
        'The engine knows no window, no Electron and no file system.',
        folder('(main|renderer|build)'),
        '^(electron|svelte|(node:)?(fs|os|path|child_process|worker_threads|net|https?))(/|$)',
      ),
      'no-restricted-globals': ['error', 'window', 'document', 'process'],
    },
  },
  {
    files: ['main/**'],
    rules: forbidImports('main imports only from app.', folder('(renderer|build)')),
  },
  {
    files: ['main/{cli,files,jobs}/**'],
    rules: forbidImports('This code runs without Electron.', folder('(renderer|build)'), '^electron$'),
  },
  {
    files: ['renderer/**'],
    languageOptions: { globals: globals.browser },
    rules: forbidImports('The renderer imports only from app.', folder('(main|build)'), '^(electron$|node:)'),
  },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
  },
);
