// A group of fields, or a panel of results, that folds away.

import { blocks } from './blocks.js';
import { h } from './dom.js';

/**
 * @param {import('./calculator.js').Calculator} app
 * @param {import('../chiplens.js').Section} section
 * @param {boolean} isPanel
 */
export function section(app, { id, title, open, used, blocks: content }, isPanel) {
  /** @param {boolean} wanted */
  const setOpen = (wanted) => wanted !== open && app.change((session) => session.setOpen(id, wanted));
  /** @param {Event} event */
  const onclick = (event) => {
    event.preventDefault();
    setOpen(!open);
  };
  // The browser opens a section by itself for a search in the page.
  const ontoggle = (/** @type {Event} */ event) => setOpen(/** @type {HTMLDetailsElement} */ (event.target).open);
  return h(
    'details',
    { key: id, 'data-section': id, open, ontoggle },
    h('summary', { onclick }, title, used && !open && h('span.badge', {}, 'in use')),
    h(isPanel ? 'div.flow.results' : 'div.flow', {}, blocks(app, content, isPanel)),
  );
}
