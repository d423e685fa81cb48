// The browser's IndexedDB, which holds the records of src/shop/records and the texts of programs.

const DATABASE = 'chiplens';
/** Layout 1 has the store of items alone. A record and an item each carry a version of their own. */
const LAYOUT = 2;
/** Text by key. */
export const RECORDS = 'records';
/** Large files: `{ id, version, kind, name, saved, content }`. The browser reads the content only when asked. */
export const ITEMS = 'items';

/**
 * @template Result
 * @param {IDBRequest<Result>} request
 * @returns {Promise<Result>}
 */
export function answerTo(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** @returns {Promise<IDBDatabase>} */
function connect() {
  const opening = indexedDB.open(DATABASE, LAYOUT);
  opening.onupgradeneeded = ({ oldVersion }) => {
    const database = opening.result;
    if (oldVersion < 1)
      database.createObjectStore(ITEMS, { keyPath: 'id', autoIncrement: true }).createIndex('kind', 'kind');
    if (oldVersion < 2) database.createObjectStore(RECORDS);
  };
  return answerTo(opening);
}

/** The database cannot be opened at all. */
export class Unavailable extends Error {}

/**
 * Does `work` in one transaction, so that all of it is stored or none. It may wait only for the transaction's own
 * requests. Each has a connection of its own: one that stayed open would hold up a newer release in another tab.
 * @template Result
 * @param {(transaction: IDBTransaction) => Promise<Result>} work
 * @returns {Promise<Result>}
 */
export async function transact(work) {
  let database;
  try {
    database = await connect();
  } catch (cause) {
    throw new Unavailable(whyUnavailable(cause), { cause });
  }
  try {
    const transaction = database.transaction([RECORDS, ITEMS], 'readwrite');
    // A full disk shows only when the whole transaction ends.
    const ended = new Promise((resolve) => {
      transaction.oncomplete = () => resolve(null);
      transaction.onabort = () => resolve(transaction.error ?? new DOMException('', 'AbortError'));
    });
    const result = await work(transaction).catch((error) => {
      if (!transaction.error) transaction.abort();
      throw error;
    });
    const failure = await ended;
    if (failure) throw failure;
    return result;
  } catch (error) {
    throw error instanceof DOMException ? Object.assign(new Error(whyFailed(error)), { field: 'storage' }) : error;
  } finally {
    database.close();
  }
}

/** @param {unknown} cause */
function whyUnavailable(cause) {
  return cause instanceof DOMException && cause.name === 'VersionError'
    ? 'A newer Chiplens has stored its tools and jobs in this browser. They are left untouched; open them in that one.'
    : 'This browser blocks storage here.';
}

/** @param {DOMException} cause */
function whyFailed(cause) {
  return cause.name === 'QuotaExceededError'
    ? 'This was not saved, because the browser’s storage is full. All that was saved before is whole. Export it, and then delete jobs or tools.'
    : `This was not saved, because the browser’s storage failed (${cause.name}). All that was saved before is whole.`;
}
