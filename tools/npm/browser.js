// The package's entry for browsers and bundlers.
import {load} from './load.js';

export const {ConifyError, Path, convert, convertPath, convertSegments, listPasses, makeIconFont, version} = await load();
