// Stands in for `fetch` in chiplens.js, so that init() also loads a file in Node, whose fetch refuses to.

/** A scheme of one letter is a Windows drive. */
const REMOTE = /^(?!file:)[a-z][a-z\d+.-]+:/i;

/**
 * @param {string | URL | Request} source
 * @returns {Promise<Response | Uint8Array>} init() takes either.
 */
async function fetchOrRead(source) {
  try {
    // First, because Electron and Deno pass for Node but do fetch files.
    return await globalThis.fetch(source);
  } catch (error) {
    const address = source instanceof Request ? source.url : String(source);
    if (!globalThis.process?.versions?.node || REMOTE.test(address)) throw error;
    // The variable and the comments keep a bundler for the browser from looking for Node's module.
    const name = ['node', 'fs/promises'].join(':');
    const { readFile } = await import(/* webpackIgnore: true */ /* @vite-ignore */ name);
    return readFile(/^file:/i.test(address) ? new URL(address) : address);
  }
}

export { fetchOrRead as fetch };
