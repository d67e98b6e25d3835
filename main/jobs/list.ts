/** Every export of these modules is a `Job`. A worker loads a module when it is first asked for one. */
export const JOB_MODULES = {
  convert: () => import('./convert'),
  edits: () => import('./edits'),
  encodings: () => import('./encodings'),
  export: () => import('./export'),
  fields: () => import('@app/parts/binary/fields-in'),
  folder: () => import('./folder'),
  hashes: () => import('./hashes'),
  inspect: () => import('./inspect'),
  map: () => import('./map'),
  parts: () => import('./parts'),
  preview: () => import('./preview'),
  recipes: () => import('./recipes'),
  repair: () => import('./repair'),
  review: () => import('./review'),
  search: () => import('./search'),
  unwrap: () => import('./unwrap'),
};
