// The entry conify/path for browsers and bundlers.
import {load} from './path-load.js';

export const {ConifyError, Path} = await load();
