// The one-page set-up sheet. It is printed from a frame of its own, so that none of the host's page comes along.

import { blocks } from './blocks.js';
import { h, patch } from './dom.js';
import { svgAddress } from './files.js';
import { qrCode } from './qr.js';
import { loadStyles } from './styles.js';

/** @param {import('./calculator.js').Calculator} app */
export async function printSheet(app) {
  await app.workerViews.present?.finish();
  const css = await loadStyles('sheet');
  const frame = Object.assign(document.createElement('iframe'), { title: 'Set-up sheet', tabIndex: -1 });
  app.root.getElementById('offstage')?.replaceChildren(frame);
  const view = /** @type {Window & typeof globalThis} */ (frame.contentWindow);
  const style = new view.CSSStyleSheet();
  style.replaceSync(css);
  view.document.adoptedStyleSheets = [style];
  view.document.title = 'Chiplens set-up sheet';
  patch(view.document.body, sheet(app));
  await Promise.all([...view.document.images].map((image) => image.decode()));
  view.print();
}

/** @param {import('./calculator.js').Calculator} app */
function sheet(app) {
  const { page } = app;
  const { inputs, pictures } = app.session.sheet(app.pictures.shown.map((picture) => picture.id));
  const { summary } = app.results;
  const view = page.views.find(({ id }) => id === page.view)?.label;
  return [
    h(
      'header',
      {},
      h(
        'div',
        {},
        h('h1', {}, `Set-up sheet: ${view}`),
        h('p', {}, `Chiplens, ${new Date().toLocaleDateString()}`),
        h(
          'dl.inputs',
          {},
          inputs.map(({ name, value }) => h('div', {}, h('dt', {}, name), h('dd', {}, value))),
        ),
      ),
      h('div.qr', {}, qrCode(app.url).element),
    ),
    blocks(
      app,
      summary.filter((block) => block.kind !== 'actions' && block.kind !== 'fold'),
    ),
    h(
      'div.pictures',
      {},
      pictures.map(({ description, svg }) => h('img', { alt: description, src: svgAddress(svg) })),
    ),
  ];
}
