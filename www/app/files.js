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
