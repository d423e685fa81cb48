import { loadText } from '../assets.js';

/**
 * The text of some files in styles/. The release build replaces this module with one that holds them.
 * @param {string[]} names
 */
export async function loadStyles(...names) {
  return (await Promise.all(names.map((name) => loadText(`styles/${name}.css`)))).join('\n');
}
