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

const TAB_KEY = 'chiplens.tab';

export function randomId() {
  return crypto.getRandomValues(new Uint32Array(2)).reduce((id, part) => id + part.toString(36), '');
}

/** It stays the same over a reload, and is another in a new tab. */
export function tabId() {
  try {
    if (sessionStorage.getItem(TAB_KEY) === null) sessionStorage.setItem(TAB_KEY, randomId());
    return sessionStorage.getItem(TAB_KEY) ?? '';
  } catch {
    return '';
  }
}

/** @type {Promise<boolean> | undefined} */
let asking;

/** Asks the browser, once, not to clear the storage when its disk runs short. Over plain http none can be asked. */
export function askToPersist() {
  asking ??= navigator.storage?.persist?.().catch(() => false);
}
