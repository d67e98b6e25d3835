import { resolve } from 'node:path';

/** Mirrors `paths` in tsconfig.base.json. */
export const alias = { '@app': resolve('app'), '@main': resolve('main') };
