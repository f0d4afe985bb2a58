import type {Options, Plugins} from './index.js';

/** A plugin of conify may also be given by the path of its module. */
export type Params = Omit<Options, 'plugins'> & {plugins?: Plugins | string | (Plugins | string)[]};

export const name: 'conify';
export const description: string;
/** Its `params` are conify's options. Unless `passes` is given, `curves` is `'shortest'` by default. */
export const fn: (root: import('svgo').XastRoot, params: Params | undefined, info: import('svgo').PluginInfo) => void;

declare const plugin: {name: typeof name, description: string, fn: typeof fn};
export default plugin;
