// Stands in for www/assets.js in chiplens.html, where the build puts everything into PACKED.

/** @type {{ module: string,  worker: string }} */
// @ts-expect-error The bundler defines it.
const packed = PACKED; // eslint-disable-line no-undef

export const PAGE_MODULE = 'The module in this file';
export const scriptAddress = 'chiplens/embed.js';
export const siteAddress = location.href;

export async function loadPageModule() {
  const text = atob(packed.module);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes.buffer;
}

export async function loadWorkerModule() {
  return new Blob([await loadPageModule()]);
}

export async function loadSetup() {
  return document.getElementById('chiplens-setup')?.textContent ?? null;
}

/** @type {string | undefined} */
let workerAddress;

export function startWorker() {
  workerAddress ??= URL.createObjectURL(new Blob([packed.worker], { type: 'text/javascript' }));
  return new Worker(workerAddress);
}
