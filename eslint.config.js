import js from '@eslint/js';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';
import { noImportCircles } from './scripts/no-import-circles.js';

const base = ['numerics', 'core', 'models'];
const methods = ['reference', 'approximations'];

/** Each layer and the layers it may import. Engines and formulas must stay independent. */
const allowedImports = {
  numerics: [],
  core: ['numerics'],
  models: ['numerics', 'core'],
  reference: base,
  approximations: base,
  market: [...base, ...methods],
  subjects: [...base, 'market'],
  properties: [...base, ...methods, 'market', 'subjects'],
  suites: [...base, ...methods, 'market', 'subjects', 'properties'],
  reports: [...base, 'market', 'subjects', 'properties', 'suites'],
};
const layers = [...Object.keys(allowedImports), 'cli'];
const browserSafe = [...base, ...methods];

function importRule(layer) {
  const banned = layers.filter(
    (other) => other !== layer && !allowedImports[layer].includes(other),
  );
  const patterns = [
    { regex: `^(\\.\\./)+(${banned.join('|')})/`, message: `${layer}/ may not import that layer.` },
  ];
  if (browserSafe.includes(layer)) {
    patterns.push(
      { regex: `^(node:.*|${builtinModules.join('|')})$`, message: 'This must run in a browser.' },
      { regex: '^(\\.\\./)+(index|methods)\\.js$', message: 'That imports both sides.' },
    );
  }
  return {
    files: [`src/${layer}/**/*.ts`],
    ignores: ['**/*.test.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default tseslint.config(
  { ignores: ['dist', 'smilecheck-report', '**/kernels/binary.js'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ['**/*.{js,mjs}'],
    languageOptions: { globals: { console: 'readonly', process: 'readonly', URL: 'readonly' } },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['**/*.test.ts'],
    plugins: { local: { rules: { 'no-import-circles': noImportCircles } } },
    rules: {
      'local/no-import-circles': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      eqeqeq: 'error',
    },
  },
  ...Object.keys(allowedImports).map(importRule),
);
