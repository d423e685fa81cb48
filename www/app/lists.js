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
    const found = /** @type {HTMLElement} */ (event.target).closest('dialog')?.querySelectorAll('button.offer');
    if (event.key !== 'Enter' || found?.length !== 1) return;
    event.preventDefault();
    /** @type {HTMLElement} */ (found[0]).click();
  };
  return h('input', { type: 'search', placeholder: label, 'aria-label': label, autofocus: true, oninput, onkeydown });
}

/**
 * The words and numbers of a text. `3.175` and `1/4` are one number each.
 * @param {string} text
 */
function tokens(text) {
  return text.toLowerCase().match(/\d*[.,/]?\d+(?:[.,/]\d+)*|[\p{L}\p{M}]+/gu) ?? [];
}

/**
 * True if every word of the query is in the text. A number matches whole, so that 6 finds neither 16 nor 6.35,
 * and so does a code such as D2. A word may be a part of a longer one.
 * @param {string} text
 * @param {string} query
 */
export function matches(text, query) {
  const own = tokens(text);
  const value = (/** @type {string} */ token) => Number(token.replace(',', '.'));
  /** @type {(token: string | undefined, wanted: string, isAlone: boolean) => boolean} */
  const fits = (token = '', wanted, isAlone) =>
    /\d/.test(wanted)
      ? token === wanted || (token !== '' && value(token) === value(wanted))
      : token.startsWith(wanted) || (isAlone && token.includes(wanted));
  /** @param {string} word */
  const isFound = (word) => {
    const wanted = tokens(word);
    if (wanted.length === 0) return text.includes(word);
    return own.some((_, start) => wanted.every((part, at) => fits(own[start + at], part, wanted.length === 1)));
  };
  return query.split(/\s+/).every(isFound);
}

/**
 * One text box with its button.
 * @param {string} label
 * @param {string} action
 * @param {(text: string) => unknown} submit
 */
export function question(label, action, submit) {
  /** @param {SubmitEvent} event */
  const onsubmit = (event) => {
    event.preventDefault();
    const form = /** @type {HTMLFormElement} */ (event.target);
    submit(String(new FormData(form).get('answer')).trim());
  };
  const box = { name: 'answer', type: 'text', required: true, pattern: '.*\\S.*', maxlength: 60, autocomplete: 'off' };
  return h('form.question', { onsubmit }, h('label', {}, label, h('input', box)), h('button.primary', {}, action));
}
