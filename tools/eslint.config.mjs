// The tools that this loads are installed beside it by tools/lint.
import js from '@eslint/js';
import globals from 'globals';

export default [
  js.configs.recommended,
  {files: ['lib/**/*.js'], languageOptions: {sourceType: 'script', globals: globals.browser}},
  {files: ['tools/**/*.js'], languageOptions: {sourceType: 'commonjs', globals: globals.node}},
];
