import type {Options} from './index.js';

export const name: 'conify';
export const description: string;
/** Its `params` are conify's options. Unless `passes` is given, `curves` is `'shortest'` by default. */
export const fn: (root: import('svgo').XastRoot, params: Options | undefined, info: import('svgo').PluginInfo) => void;

declare const plugin: {name: typeof name, description: string, fn: typeof fn};
export default plugin;
