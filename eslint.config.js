import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['dist', 'target', 'packages'] },
  js.configs.recommended,
  { rules: { eqeqeq: 'error', 'no-var': 'error', 'prefer-const': 'error' } },
  { files: ['www/**', 'scripts/lib/single-file-assets.js'], languageOptions: { globals: globals.browser } },
  { files: ['www/offline/sw.js'], languageOptions: { sourceType: 'script', globals: globals.serviceworker } },
  { files: ['scripts/**'], languageOptions: { globals: globals.node } },
  // These pass functions into the page.
  { files: ['tests/**', 'benches/**'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
