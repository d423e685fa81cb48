// The parts that the dialogs' lists share.

import { h, valueOf } from './dom.js';

/** A longer list is cut off, since searching it is quicker than scrolling. */
const MOST_LISTED = 200;

/**
 * @template Item
 * @param {string} heading
 * @param {Item[]} items
 * @param {(item: Item) => import('./dom.js').Child} entry
 */
export function list(heading, items, entry) {
  const rest = items.length - MOST_LISTED;
  return (
    items.length > 0 && [
      heading && h('h3', {}, heading),
      h(
        'ul.list',
        { key: heading },
        items.slice(0, MOST_LISTED).map((item) => h('li', {}, entry(item))),
      ),
      rest > 0 && h('p.note', {}, `${rest} more are not listed. Search to find them.`),
    ]
  );
}

/**
 * @param {{ name: string, detail: string }} offer
 * @param {() => unknown} onclick
 */
export function offer({ name, detail }, onclick) {
  return h('button.offer', { type: 'button', onclick }, h('b', {}, name), h('span', {}, detail));
}

/**
 * @param {string} label
 * @param {(query: string) => void} search
 */
export function searchBox(label, search) {
  const oninput = (/** @type {Event} */ event) => search(valueOf(event));
  /** @param {KeyboardEvent} event */
  const onkeydown = (event) => {
    // Enter takes the one entry that is left.
    const dialog = /** @type {HTMLElement} */ (event.target).closest('dialog');
    const found = dialog?.querySelectorAll('button.offer');
    if (event.key !== 'Enter' || found?.length !== 1 || dialog?.querySelector('[aria-busy=true]')) return;
    event.preventDefault();
    /** @type {HTMLElement} */ (found[0]).click();
  };
  // A phone's keyboard would cover the list.
  const autofocus = !matchMedia('(pointer: coarse)').matches;
  return h('input', { type: 'search', placeholder: label, 'aria-label': label, autofocus, oninput, onkeydown });
}

/**
 * One text box with its button.
 * @param {string} label
 * @param {string} action
 * @param {(text: string) => unknown} submit
 * @param {object} [options]
 * @param {string} [options.proposal] The text that it starts with.
 * @param {import('./dom.js').Child} [options.beside] Another control, before the button.
 * @param {boolean} [options.autofocus]
 * @param {(event: Event) => unknown} [options.oninput]
 */
export function question(label, action, submit, { proposal = '', beside, autofocus, oninput } = {}) {
  /** @param {SubmitEvent} event */
  const onsubmit = (event) => {
    event.preventDefault();
    const form = /** @type {HTMLFormElement} */ (event.target);
    submit(String(new FormData(form).get('answer')).trim());
  };
  const ref = (/** @type {HTMLInputElement} */ input) => (input.defaultValue = proposal);
  const onfocus = (/** @type {Event} */ event) => /** @type {HTMLInputElement} */ (event.target).select();
  const box = { name: 'answer', type: 'text', required: true, pattern: '.*\\S.*', maxlength: 100, autocomplete: 'off' };
  const input = h('input', { ...box, autofocus, oninput, onfocus, ref });
  return h(
    'form.question',
    { key: label, onsubmit },
    h('label', {}, label, input),
    beside,
    h('button.primary', {}, action),
  );
}
