// conify/load in Node, whose fetch reads no files.
import {readFile} from 'node:fs/promises';

import {libraryBytes} from '#library';
import {load as loadInBrowser} from './load.js';

export {ConifyError} from './load.js';

/** @type {typeof import('./load-types.js').load} */
export async function load(source = libraryBytes()) {
  const isFile = (typeof source === 'string' || source instanceof URL) && !/^(https?|data|blob):/.test(String(source));
  return loadInBrowser(isFile ? await readFile(String(source).startsWith('file:') ? new URL(source) : source) : source);
}
