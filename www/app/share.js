// Share: the link, its QR code and the embed snippet.

import { scriptAddress } from '../assets.js';
import { internalEmbedSnippet } from '../chiplens.js';
import { note } from './blocks.js';
import { button, h } from './dom.js';
import { download } from './files.js';
import { qrCode } from './qr.js';
import { shareJob } from './shop/transfer.js';

/** @typedef {import('./calculator.js').Calculator} Calculator */

/** Many mail programs and chats break a longer link. */
const LONGEST_SAFE_LINK = 4000;
/** @type {Partial<Record<import('../chiplens.js').View, string>>} */
const LEFT_OUT = {
  program:
    'This link has the material and the machine, but not the program or its set-up. To pass those on, add the program to a job, and share that.',
  shop: 'This link has none of your tools, machines or jobs. To pass those on, export them, or open a job and share it.',
};

/** @param {Calculator} app */
export function openShare(app) {
  const { unreadable, stale, view, link } = app.page;
  const job = app.shopWorker.shown?.job;
  if (job) return shareJob(app, job);
  if (unreadable) return app.dialog.open({ title: 'Share this cut', body: () => note('warning', unreadable) });
  const warnings = [stale && 'A field is in error, so the link opens without results.', LEFT_OUT[view]];
  return openLink(app, { title: 'Share this cut', link, warnings: warnings.flatMap((warning) => warning || []) });
}

/**
 * @param {Calculator} app
 * @param {{ title: string, link: string, warnings: string[] }} shared
 */
export function openLink(app, { title, link, warnings }) {
  const url = `${app.address}#${link}`;
  const { svg, element } = qrCode(url);
  const snippet = internalEmbedSnippet(scriptAddress, link);
  /**
   * @param {string} name
   * @param {string} label
   * @param {string} text
   */
  const copyable = (name, label, text) => [
    h('label.stacked', {}, label, h('textarea', { id: `share-${name}`, readonly: true, rows: 4, value: text })),
    h(
      'div.actions',
      {},
      button(`Copy the ${name}`, () => copy(app, name)),
    ),
  ];
  app.dialog.open({
    title,
    body: () => [
      warnings.map((warning) => note('warning', warning)),
      url.length > LONGEST_SAFE_LINK && note('plain', 'This link is long, and some mail programs will cut it short.'),
      copyable('link', 'Link', url),
      url.startsWith('file:') && note('plain', 'This link names a file, so it opens only where that path leads to it.'),
      h(
        'div.qr',
        {},
        element,
        svg && button('Save the QR code', () => download('chiplens-qr.svg', svg, 'image/svg+xml')),
      ),
      copyable('snippet', 'HTML for an intranet page', snippet),
    ],
  });
  copy(app, 'link');
}

/**
 * @param {Calculator} app
 * @param {string} name
 */
async function copy(app, name) {
  const { root, dialog } = app;
  const box = /** @type {HTMLTextAreaElement} */ (root.getElementById(`share-${name}`));
  if (await copied(app, box)) dialog.say('good', `The ${name} is copied.`);
  else dialog.say('warning', `The browser did not allow copying. The ${name} is selected: copy it yourself.`);
}

/**
 * Selects a box's text, and copies it. Returns false if the browser does not allow that.
 * @param {import('./calculator.js').Calculator} app
 * @param {HTMLTextAreaElement} box
 */
export async function copied({ surroundings }, box) {
  const { document, navigator } = surroundings.window;
  box.focus();
  box.select();
  const viaClipboard = () =>
    navigator.clipboard?.writeText(box.value).then(
      () => true,
      () => false,
    );
  // The old way comes first: plain http has no other, and it works only during the click.
  return document.execCommand('copy') || Boolean(await viaClipboard());
}
