/** Every export of these modules is a `Job`. A worker loads a module when it is first asked for one. */
export const JOB_MODULES = {
  convert: () => import('./convert'),
  encodings: () => import('./encodings'),
  export: () => import('./export'),
  hashes: () => import('./hashes'),
  inspect: () => import('./inspect'),
  map: () => import('./map'),
  parts: () => import('./parts'),
  recipes: () => import('./recipes'),
  repair: () => import('./repair'),
  search: () => import('./search'),
  unwrap: () => import('./unwrap'),
};
