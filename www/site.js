// Keeps the page's address and its one <chip-lens> in step.

import './embed.js';

/** Edits of one field that follow each other within this many milliseconds share an entry in the history. */
const BURST = 2000;

const lens = /** @type {import('./embed.js').ChipLens} */ (document.querySelector('chip-lens'));
const pageAddress = location.href.replace(/[?#].*/s, '');
/** In a frame, new entries would take over the host's Back button. */
const isFramed = window.self !== window.top;

let last = { field: /** @type {string | null} */ (null), time: 0, wasValid: true };
let retry = 0;

/**
 * @param {string} link
 * @param {boolean} asNewEntry
 */
function writeAddress(link, asNewEntry) {
  clearTimeout(retry);
  try {
    history[asNewEntry && !isFramed ? 'pushState' : 'replaceState'](null, '', `${pageAddress}#${link}`);
  } catch {
    // Browsers refuse more than some dozens of writes in a few seconds, as in a long drag.
  }
  if (location.hash.slice(1) !== link) retry = window.setTimeout(writeAddress, 1000, link, false);
}

async function readAddress() {
  clearTimeout(retry);
  last = { field: null, time: 0, wasValid: true };
  lens.cut = location.search + location.hash;
  await lens.ready;
  // A damaged link stays as it is until the first edit, so that it can still be mended by hand.
  if (lens.problems.length === 0) writeAddress(lens.link, false);
}

lens.setAttribute('share-url', pageAddress);
lens.addEventListener('change', (event) => {
  const { link, field } = /** @type {CustomEvent<import('./embed.js').ChipLensChange>} */ (event).detail;
  const continues = field !== null && field === last.field && (event.timeStamp - last.time < BURST || !last.wasValid);
  writeAddress(link, !continues);
  last = { field, time: event.timeStamp, wasValid: lens.problems.length === 0 };
});
// The element itself says why, if it cannot load.
const followAddress = () => readAddress().catch(() => {});
addEventListener('popstate', followAddress);
followAddress();
