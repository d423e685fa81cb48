// What only the release build knows. These values are for trunk's site; scripts/lib/site-scripts.js gives the true ones.

/** The module of the page's thread. In a release it is a smaller one. */
export const PAGE_MODULE = 'chiplens_bg.wasm';
/** It marks the files that must come from one release. */
export const STAMP = 'UNRELEASED';
