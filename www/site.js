// Keeps the page's address and its one <chip-lens> in step.

import './embed.js';

/** Edits of one field that follow each other within this many milliseconds share an entry in the history. */
const BURST = 2000;
/** A write to the address keeps the whole browser busy, so such edits wait for a pause of this length. */
const PAUSE = 100;

const lens = /** @type {import('./embed.js').ChipLens} */ (document.querySelector('chip-lens'));
const pageAddress = location.href.replace(/[?#].*/s, '');
/** In a frame, new entries would take over the host's Back button. */
const isFramed = window.self !== window.top;

let last = { field: /** @type {string | null} */ (null), time: 0, wasValid: true };
/**
 * A link that has yet to reach the address.
 * @type {string | null}
 */
let waiting = null;
let timer = 0;
let waitsForNewEntry = false;
let wasChatter = false;
/**
 * The state of the present entry in the history: its place, and the field whose edit made it.
 * @type {{ step: number, field: string | null }}
 */
let entry = { step: 0, field: null };

/**
 * @param {string | null} link
 * @param {number} [delay]
 * @param {boolean} [asNewEntry]
 */
function writeLater(link, delay, asNewEntry = false) {
  clearTimeout(timer);
  [waiting, waitsForNewEntry] = [link, asNewEntry];
  if (link !== null) timer = window.setTimeout(catchUp, delay);
}

function catchUp() {
  if (waiting !== null) writeAddress(waiting, waitsForNewEntry);
}

/**
 * @param {string} link
 * @param {boolean} asNewEntry
 */
function writeAddress(link, asNewEntry) {
  const isNew = asNewEntry && !isFramed;
  const state = isNew ? { step: entry.step + 1, field: last.field } : entry;
  try {
    history[isNew ? 'pushState' : 'replaceState'](state, '', `${pageAddress}#${link}`);
    entry = state;
  } catch {
    // Browsers refuse more than some dozens of writes in a few seconds.
  }
  writeLater(location.hash.slice(1) === link ? null : link, 1000);
}

/** @param {boolean} isTraversal False as the page opens. */
async function readAddress(isTraversal) {
  writeLater(null);
  last = { field: null, time: 0, wasValid: true };
  const left = entry;
  // An address that was typed has no state. It is no neighbour of the last, and undoes no edit.
  entry = history.state ?? { step: left.step + 2, field: null };
  const later = entry.step > left.step ? entry : left;
  const undone = isTraversal && Math.abs(entry.step - left.step) === 1 ? later.field : null;
  if (undone) lens.retrace(location.search + location.hash, undone);
  else lens.cut = location.search + location.hash;
  await lens.ready;
  wasChatter = lens.cut?.view === 'chatter';
  // A damaged link stays as it is until the first edit, so that it can still be mended by hand.
  if (lens.problems.length === 0) writeAddress(lens.link, false);
}

lens.setAttribute('share-url', pageAddress);
lens.addEventListener('change', (event) => {
  const { cut, link, field } = /** @type {CustomEvent<import('./embed.js').ChipLensChange>} */ (event).detail;
  const continues = field !== null && field === last.field && (event.timeStamp - last.time < BURST || !last.wasValid);
  if (continues) writeLater(link, PAUSE);
  else {
    catchUp();
    last.field = field;
    // The first chart of lobes must not wait for the browser either.
    if (cut.view === 'chatter' && !wasChatter && field === null) writeLater(link, PAUSE, true);
    else writeAddress(link, true);
  }
  wasChatter = cut.view === 'chatter';
  last = { field, time: event.timeStamp, wasValid: lens.problems.length === 0 };
});
lens.addEventListener('focusout', catchUp);
// The element itself says why, if it cannot load.
addEventListener('popstate', () => readAddress(true).catch(() => {}));
readAddress(false).catch(() => {});
