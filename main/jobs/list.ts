/** Every export of these modules is a `Job`. A worker loads a module when it is first asked for one. */
export const JOB_MODULES = {
  convert: () => import('./convert'),
  encodings: () => import('./encodings'),
  export: () => import('./export'),
  hashes: () => import('./hashes'),
  inspect: () => import('./inspect'),
  recipes: () => import('./recipes'),
  repair: () => import('./repair'),
  unwrap: () => import('./unwrap'),
};
