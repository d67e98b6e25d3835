import { dirname, relative, resolve, sep } from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';

const folder = (name) => `^(@|(\\.\\./)+)${name}/`;
const forbidImports = (message, ...patterns) => ({
  'no-restricted-imports': ['error', { patterns: [{ regex: patterns.join('|'), message }] }],
});

/** The folders of `app/`, lowest floor first. Each imports only from itself, the floors below and the files at the root. */
const FLOORS = [
  ['bytes'],
  ['judge'],
  ['encodings'],
  ['characters', 'compression', 'formats', 'garbling', 'hashes', 'search'],
  ['parts'],
  ['steps'],
  ['diagnose'],
  ['contract'],
];

const ENGINE = resolve(import.meta.dirname, 'app');

/** Its folder in `app/`, or '' for a file at the root. */
function folderOf(path) {
  const [first, ...rest] = relative(ENGINE, path).split(sep);
  return rest.length > 0 || FLOORS.flat().includes(first) ? first : '';
}

/** `no-restricted-imports` cannot do this: it sees neither `import()` nor where a relative path leads. */
const importsRunDown = {
  create(context) {
    const own = folderOf(context.filename);
    const floorOf = (name) => FLOORS.findIndex((floor) => floor.includes(name));
    function check(node) {
      const path = node.source?.value;
      if (typeof path !== 'string' || !/^(\.|@app\/)/.test(path)) return;
      const target = folderOf(
        resolve(
          dirname(context.filename),
          path.replace(/^@app/, () => ENGINE),
        ),
      );
      if (target === own || target === '' || (floorOf(target) >= 0 && floorOf(target) < floorOf(own))) return;
      context.report({
        node,
        message: `app/${own} may not import from app/${target}, which is not below it.`,
      });
    }
    return {
      'ImportDeclaration, ImportExpression, TSImportType, ExportAllDeclaration, ExportNamedDeclaration':
        check,
    };
  },
};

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
    plugins: { floors: { rules: { 'imports-run-down': importsRunDown } } },
    rules: {
      'floors/imports-run-down': 'error',
      ...forbidImports(
        'The engine knows no window, no Electron and no file system.',
        folder('(main|renderer|build)'),
        '^(electron|svelte|(node:)?(fs|os|path|child_process|worker_threads|net|https?))(/|$)',
      ),
      'no-restricted-globals': ['error', 'window', 'document', 'process'],
    },
  },
  {
    // A single executable takes only CommonJS, and runs without tsx.
    files: ['build/launcher/*.cjs'],
    rules: { '@typescript-eslint/no-require-imports': 'off' },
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
