// Moves text to and from the browser's storage. The keys, the formats and every decision are those of src/shop.

/**
 * @param {() => Storage} storage Asked anew at each use: where storage is blocked, even naming it throws.
 * @returns {import('../chiplens.js').TextStorage}
 */
function reachedBy(storage) {
  return {
    getItem: (key) => storage().getItem(key),
    setItem: (key, text) => storage().setItem(key, text),
    removeItem: (key) => storage().removeItem(key),
  };
}

export const browserStorage = reachedBy(() => localStorage);
export const tabStorage = reachedBy(() => sessionStorage);
