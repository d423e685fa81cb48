// The user's saved cuts, materials, machines and modes, in the browser's storage. The format is that of src/files/library.rs.

import { internalReadLibrary } from '../chiplens.js';
import { messageOf } from './errors.js';

/** @typedef {import('../chiplens.js').Library} Library */
/** @typedef {import('../chiplens.js').Named} Named */
/** @typedef {'cuts' | 'materials' | 'machines' | 'modes'} SavedKind */

const KEY = 'chiplens.library';

/** @type {SavedKind[]} */
const SAVED_KINDS = ['cuts', 'materials', 'machines', 'modes'];

/** Stored data that this release cannot read. It is never overwritten. */
export class Unreadable extends Error {
  /**
   * @param {string} text
   * @param {unknown} cause
   */
  constructor(text, cause) {
    super(`What this browser has stored cannot be read, so it is left untouched. ${messageOf(cause)}`);
    this.text = text;
  }
}

/**
 * Adds an entry unless it is there already. A name that is taken gets a number.
 * @param {Named[]} entries
 * @param {Named} entry
 * @returns {string | null} The name under which it was added.
 */
function insert(entries, { name, link }) {
  for (let number = 1; ; number++) {
    const candidate = number === 1 ? name : `${name} (${number})`;
    const holder = entries.find((other) => other.name === candidate);
    if (holder?.link === link) return null;
    if (holder) continue;
    entries.push({ name: candidate, link });
    return candidate;
  }
}

/**
 * A library as text. Only modes need version 2, so without them it stays one that every release reads.
 * @param {Library} library
 * @param {number} [indent]
 */
export function written({ modes, ...rest }, indent) {
  return JSON.stringify(modes.length > 0 ? { ...rest, version: 2, modes } : rest, null, indent);
}

export class Store {
  #hasComplained = false;

  /** It is read anew every time, since another tab may have changed it. */
  read() {
    let text;
    try {
      text = localStorage.getItem(KEY);
    } catch (cause) {
      throw new Error('This browser blocks storage here, so nothing can be saved. Keep a cut as its link.', { cause });
    }
    try {
      return internalReadLibrary(text);
    } catch (cause) {
      throw new Unreadable(text ?? '', cause);
    }
  }

  readOrEmpty() {
    try {
      return this.read();
    } catch {
      return internalReadLibrary(null);
    }
  }

  /**
   * @template Result
   * @param {(library: Library) => Result} change
   */
  #update(change) {
    const library = this.read();
    const result = change(library);
    this.#write(KEY, written(library));
    return result;
  }

  /**
   * @param {string} key
   * @param {string} text
   */
  #write(key, text) {
    try {
      localStorage.setItem(key, text);
    } catch (cause) {
      throw new Error('This was not saved: the browser’s storage is full or blocked. Export, then delete some.', {
        cause,
      });
    }
  }

  /**
   * @param {SavedKind} kind
   * @param {Named} entry
   */
  add(kind, entry) {
    return this.#update((library) => insert(library[kind], entry)) ?? entry.name;
  }

  /**
   * @param {SavedKind} kind
   * @param {Named} entry
   */
  remove(kind, { name, link }) {
    this.#update((library) => (library[kind] = library[kind].filter((own) => own.name !== name || own.link !== link)));
  }

  /**
   * Adds the entries of another library, and returns how many were new.
   * @param {Library} other
   */
  merge(other) {
    return this.#update((library) => {
      library.machine ||= other.machine;
      library.units ||= other.units;
      return SAVED_KINDS.flatMap((kind) => other[kind].filter((entry) => insert(library[kind], entry) !== null)).length;
    });
  }

  /**
   * @param {{ machine?: string, units?: string }} preference
   * @returns {string} Why it failed, the first time that it does.
   */
  remember(preference) {
    try {
      this.#update((library) => Object.assign(library, preference));
      return '';
    } catch (error) {
      const isNews = !this.#hasComplained;
      this.#hasComplained = true;
      return isNews ? `Your machine and units will not be remembered. ${messageOf(error)}` : '';
    }
  }

  /**
   * Moves unreadable data to a key of its own, so that saving works again.
   * @param {Unreadable} unreadable
   */
  setAside({ text }) {
    this.#write(`${KEY}.unreadable.${Date.now()}`, text);
    localStorage.removeItem(KEY);
  }
}
