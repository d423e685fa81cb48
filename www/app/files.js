// Files in and out. None of them leaves the browser.

import { documentInUse } from './surroundings.js';

/**
 * Lets the user choose files.
 * @param {ShadowRoot} root
 * @param {string} accept
 * @param {(files: File[]) => unknown} use
 */
export function chooseFiles(root, accept, use) {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true, hidden: true, accept });
  input.onchange = () => input.files?.length && use([...input.files]);
  // Safari opens the chooser only for an input that is in the document.
  root.getElementById('offstage')?.replaceChildren(input);
  input.click();
}

/**
 * @param {string} name
 * @param {Blob | string} content
 * @param {string} [type]
 */
export function download(name, content, type = '') {
  const href = URL.createObjectURL(typeof content === 'string' ? new Blob([content], { type }) : content);
  Object.assign(documentInUse().createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * An address for an image. As an image, SVG can run nothing.
 * @param {string} svg
 */
export function svgAddress(svg) {
  return `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
}

/** The start of a text file tells its format. A workbook that is no longer is read whole. */
export const HEAD = 1 << 18;

/**
 * A folder cannot be read; its reader will say so.
 * @param {File} file
 */
export async function head(file) {
  const start = file.slice(0, HEAD).arrayBuffer();
  return new Uint8Array(await start.catch(() => new ArrayBuffer(0)));
}
