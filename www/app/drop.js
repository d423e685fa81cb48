// Files that are dropped on the calculator go to whichever reader fits.

import { openBatch } from './batch.js';
import { HEAD } from './files.js';
import { openPicker } from './shop/picker.js';
import { importFiles } from './shop/transfer.js';
import { sniff } from './sniffing.js';
import { VIEWS } from './views/index.js';

/** @typedef {import('./calculator.js').Calculator} Calculator */
/** @typedef {import('../chiplens.js').View} View */

/** @param {Calculator} app */
export function dropHandlers(app) {
  /** @param {DragEvent} event */
  const claim = (event) => {
    const hasFiles = event.dataTransfer?.types.includes('Files') ?? false;
    if (hasFiles) event.preventDefault();
    return hasFiles;
  };
  return {
    ondragover: (/** @type {DragEvent} */ event) => void claim(event),
    ondrop: (/** @type {DragEvent} */ event) =>
      void (claim(event) && route(app, [...(event.dataTransfer?.files ?? [])])),
  };
}

/**
 * @param {Calculator} app
 * @param {File[]} files
 */
async function route(app, files) {
  const [first] = files;
  if (!first) return;
  const isCutWorkbook = first.size > HEAD && /\.xls[xm]$/i.test(first.name);
  const ofView = VIEWS[app.page.view].files?.kind;
  const byContent = isCutWorkbook ? undefined : (await sniff(first, ofView)).kind;
  const byName = /\.(tools|json|fctb|fctl|zip|hsmlib|tbl)$/i.test(first.name) ? 'tools' : undefined;
  const kind = byContent ?? byName ?? ofView ?? 'table';
  const views = app.page.views.map(({ id }) => /** @type {View} */ (id));
  const claims = await Promise.all(views.map((id) => VIEWS[id].files?.claims?.(first)));
  const view = views.find((_, index) => claims[index]) ?? views.find((id) => VIEWS[id].files?.kind === kind);
  if (view) {
    app.dialog.close();
    return app.workerViews.open(view, files);
  }
  if (kind !== 'library' && kind !== 'tools') return openBatch(app, first);
  const wantsTool =
    kind === 'tools' && app.page.setUp.some(({ action, isLocked }) => action.command === 'tools' && !isLocked);
  if (wantsTool) openPicker(app);
  return importFiles(app, files);
}
