// The set-up sheet, and a job's sheet. The browser's own Print shows one in the calculator's place. A button
// prints it from a frame of its own, so that none of the host's page comes along.

import { blocks, note } from './blocks.js';
import { h, patch } from './dom.js';
import { glance } from './glance.js';
import { qrCode } from './qr.js';

/** @typedef {import('./calculator.js').Calculator} Calculator */

/** Four pictures fit on the page, or one row of three below a cut's limits. */
const MOST_PICTURES = 4;
const MOST_BELOW_LIMITS = 3;

/** @param {Calculator} app */
export async function printSheet(app) {
  await app.workerViews.present?.finish();
  await app.shopWorker.finish();
  const frame = Object.assign(document.createElement('iframe'), { title: 'Set-up sheet', tabIndex: -1 });
  app.root.getElementById('offstage')?.replaceChildren(frame);
  const view = /** @type {Window & typeof globalThis} */ (frame.contentWindow);
  view.document.adoptedStyleSheets = [styleSheet(app, view)];
  view.document.title = 'Chiplens set-up sheet';
  patch(view.document.body, sheet(app));
  view.print();
}

/**
 * Puts the sheet where only a printer shows it, or takes it away. The browser does not wait, so nothing here may.
 * @param {Calculator} app
 * @param {boolean} isPrinting
 */
export function prepareForPrint(app, isPrinting) {
  const place = app.root.getElementById('printed');
  if (!place) return;
  // A root of its own keeps the screen's styles away.
  const root = place.shadowRoot ?? place.attachShadow({ mode: 'open' });
  if (isPrinting) root.adoptedStyleSheets = [styleSheet(app, app.surroundings.window)];
  patch(root, isPrinting && sheet(app));
}

/**
 * @param {Calculator} app
 * @param {Window & typeof globalThis} view
 */
function styleSheet(app, view) {
  const style = new view.CSSStyleSheet();
  style.replaceSync(app.shared.sheetStyles);
  return style;
}

/**
 * A canvas, since an image would have to be waited for.
 * @param {Calculator} app
 * @param {import('./pictures.js').Picture} picture
 */
function printed({ session }, { id, caption }) {
  const canvas = document.createElement('canvas');
  session.drawForExport(id, canvas);
  const ref = (/** @type {HTMLElement} */ element) => element.replaceChildren(canvas);
  return h('div', { role: 'img', 'aria-label': caption?.description, ref });
}

/**
 * The same goes for this.
 * @param {string} url
 */
function drawnQrCode(url) {
  const { svg, element } = qrCode(url);
  if (!svg) return element;
  const drawing = new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
  const ref = (/** @type {HTMLElement} */ place) => place.replaceChildren(drawing);
  return h('div', { role: 'img', 'aria-label': 'QR code of the link', ref });
}

/** @param {Calculator} app */
function jobSheet(app) {
  const { shown, isBusy } = app.shopWorker;
  if (!shown?.job) return note('plain', 'Open a job to print its sheet.');
  // Verdicts for an earlier material or machine must not reach the operator.
  if (isBusy) return note('plain', 'The job is still being judged. Print it again in a moment.');
  if (shown.sheet.length === 0) return note('plain', 'This job has no rows.');
  return h(
    'div.job',
    {},
    h('p', {}, `Operator’s sheet. Chiplens, ${new Date().toLocaleDateString()}`),
    blocks(app, shown.sheet),
  );
}

/** @param {Calculator} app */
function sheet(app) {
  const { page } = app;
  if (page.view === 'shop') return jobSheet(app);
  const view = page.views.find(({ id }) => id === page.view)?.label;
  const title = h('h1', {}, `Set-up sheet: ${view}`);
  // The list of inputs and the QR code would hold what was half typed.
  if (page.unreadable) return [h('header', {}, title), note('error', page.unreadable)];
  const input = (/** @type {import('../chiplens.js').SheetInput} */ { name, value }) =>
    h('div', {}, h('dt', {}, name), h('dd', {}, value));
  const head = h(
    'header',
    { 'data-view': page.view },
    h(
      'div',
      {},
      title,
      h('p', {}, `Chiplens, ${new Date().toLocaleDateString()}`),
      h('p.set-up', {}, page.setUp.map((part) => part.action.label).join(' · ')),
      h('dl.inputs', {}, app.session.sheetInputs().map(input)),
    ),
    h('div.qr', {}, drawnQrCode(app.url)),
  );
  // Results that belong to an earlier cut must not reach the machine.
  if (page.stale) return [head, blocks(app, page.problems)];
  const own = app.workerViews.present?.shown.sheet ?? [];
  const onScreen = page.lead.length > 0 ? app.session.sheetResults() : app.results.summary;
  const results = (own.length > 0 ? own : onScreen).filter(
    (block) => !['actions', 'fold', 'picks'].includes(block.kind),
  );
  const most = page.lead.length > 0 ? MOST_BELOW_LIMITS : MOST_PICTURES;
  const pictures = app.pictures.shown.filter((picture) => picture.caption).slice(0, most);
  return [
    head,
    app.glance && glance(app.glance, page.machineName),
    blocks(app, [...page.problems, ...results]),
    h(
      'div.pictures',
      {},
      pictures.map((picture) => printed(app, picture)),
    ),
  ];
}
