// What is too large for the library of src/shop, such as a tap test or a program, in the browser's IndexedDB.

const DATABASE = 'chiplens';
/** The version of the database's layout. An item carries its own. */
const LAYOUT = 1;
const ITEMS = 'items';
const VERSION = 1;

/**
 * @typedef {object} Item
 * @property {number} id
 * @property {number} version Of this record. The format of its content has a version of its own.
 * @property {string} kind What it is, so that each view can list its own.
 * @property {string} name
 * @property {string} saved When, in ISO 8601.
 * @property {Blob} content The browser reads it from disk only when it is asked for.
 */

/**
 * Stores a new item, and returns its id. Nothing is ever overwritten.
 * @param {Pick<Item, 'kind' | 'name' | 'content'>} item
 * @returns {Promise<number>}
 */
export function addItem({ kind, name, content }) {
  const record = { version: VERSION, kind, name, saved: new Date().toISOString(), content };
  return transact('readwrite', (items) => items.add(record));
}

/**
 * Oldest first. Items of a later release are listed too, so that they can be seen and removed.
 * @param {string} kind
 * @returns {Promise<Omit<Item, 'content'>[]>}
 */
export async function listItems(kind) {
  /** @type {Item[]} */
  const records = await transact('readonly', (items) => items.index('kind').getAll(kind));
  return records.map(({ id, version, name, saved }) => ({ id, version, kind, name, saved }));
}

/**
 * @param {number} id
 * @returns {Promise<Item>}
 */
export async function readItem(id) {
  /** @type {Item | undefined} */
  const item = await transact('readonly', (items) => items.get(id));
  if (!item) throw new Error('This is no longer stored. It may have been deleted in another tab.');
  if (item.version === VERSION) return item;
  throw new Error(
    `“${item.name}” is of version ${item.version}, and this Chiplens reads version ${VERSION}. Open it in a newer one.`,
  );
}

/** @param {number} id */
export async function removeItem(id) {
  await transact('readwrite', (items) => items.delete(id));
}

/**
 * One request, in a connection of its own: one that stayed open would hold up a newer release in another tab.
 * @template Result
 * @param {IDBTransactionMode} mode
 * @param {(items: IDBObjectStore) => IDBRequest} ask
 * @returns {Promise<Result>}
 */
async function transact(mode, ask) {
  let database;
  try {
    database = await connect();
    const transaction = database.transaction(ITEMS, mode);
    const request = ask(transaction.objectStore(ITEMS));
    // A full disk shows only when the whole transaction ends.
    return await new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
    });
  } catch (cause) {
    throw new Error(explain(cause), { cause });
  } finally {
    database?.close();
  }
}

/** @returns {Promise<IDBDatabase>} */
function connect() {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open(DATABASE, LAYOUT);
    opening.onupgradeneeded = () =>
      opening.result.createObjectStore(ITEMS, { keyPath: 'id', autoIncrement: true }).createIndex('kind', 'kind');
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = () => reject(opening.error);
  });
}

/** @param {unknown} cause */
function explain(cause) {
  switch (cause instanceof DOMException && cause.name) {
    case 'VersionError':
      return 'A newer Chiplens has stored files in this browser. They are left untouched; open them in that one.';
    case 'QuotaExceededError':
      return 'This was not saved: the browser’s storage is full. Delete some stored files.';
    default:
      return 'This browser blocks storage here, so files cannot be kept in it.';
  }
}
