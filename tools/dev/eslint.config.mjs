// The tools that this loads are installed beside it by tools/lint.
import js from '@eslint/js';
import globals from 'globals';

const files = (patterns, sourceType, known) => ({files: patterns, languageOptions: {sourceType, globals: known}});

export default [
  js.configs.recommended,
  files(['lib/**/*.js', 'tools/{playground,figma,npm/example}/*.js'], 'module', globals.browser),
  files(['tools/dev/*.js', 'tools/dev/benchmarks/*.js'], 'commonjs', globals.node),
  files(['tools/npm/*.js'], 'module', globals.nodeBuiltin),
  files(['tools/figma/code.js'], 'script', {figma: 'readonly', __html__: 'readonly'}),
  // These also run functions in a page.
  files(['tests/**/*.{js,mjs}'], 'module', {...globals.nodeBuiltin, ...globals.browser}),
];
