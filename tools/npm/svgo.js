// conify as a plugin of svgo. It gets the whole document, since styles and references decide what is safe.
import {optimize} from 'svgo';

import {convert} from 'conify';

/** @typedef {import('svgo').XastRoot} Root */

/** @type {(text: string, visit: (root: Root) => void) => string} */
const throughSvgo = (text, visit) => optimize(text, {plugins: [{name: 'conify-tree', fn: visit}]}).data;

/** @type {(plugin: unknown) => any} A path stands for its module. svgo does not wait, so it cannot be imported. */
function loaded(plugin) {
  if (typeof plugin !== 'string') return plugin;
  const [{createRequire}, {resolve}] = [process.getBuiltinModule('node:module'), process.getBuiltinModule('node:path')];
  return createRequire(resolve(plugin))(resolve(plugin));
}

// A CommonJS config gets the named exports, and a module the default one.
export const name = 'conify';
export const description = 'writes the shortest curves within a tolerance, and reshapes them by lambda';

/** @type {typeof import('./svgo-types.js').fn} */
export const fn = (root, params, info) => {
  // A further round would reshape again, and add to the error.
  if (info.multipassCount > 0) return;
  const text = throughSvgo('<svg/>', (copy) => {
    copy.children = root.children;
  });
  const {output} = convert(text, {
    name: info.path,
    curves: params?.passes === undefined ? 'shortest' : undefined,
    onWarning: (warning) => console.warn(`conify: warning: ${warning.message}`),
    // svgo hands its --precision to every plugin. Here the tolerance chooses the digits.
    ...Object.fromEntries(Object.entries(params ?? {}).filter(([key]) => key !== 'floatPrecision')),
    plugins: [params?.plugins ?? []].flat().map(loaded),
  });
  throughSvgo(output, (converted) => {
    root.children = converted.children;
  });
};

export default {name, description, fn};
