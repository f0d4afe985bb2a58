// As library-file.js, for conify/path.
import {readFileSync} from 'node:fs';

export const pathBytes = () => readFileSync(new URL('path.wasm', import.meta.url));
