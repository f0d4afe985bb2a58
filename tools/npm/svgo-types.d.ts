import type {Options} from './index.js';

/** Its `params` are conify's options. Unless `passes` is given, `curves` is `'shortest'` by default. */
declare const plugin: {
  name: 'conify';
  description: string;
  fn: (root: import('svgo').XastRoot, params: Options | undefined, info: import('svgo').PluginInfo) => void;
};
export default plugin;
