// Files that are dropped on the calculator go to whichever reader fits.

import { openBatch } from './batch.js';
import { openPresets } from './saved.js';
import { openTools } from './tools.js';

/** @param {import('./calculator.js').Calculator} app */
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
 * @param {import('./calculator.js').Calculator} app
 * @param {File[]} files
 */
async function route(app, files) {
  const [first] = files;
  if (!first) return;
  // A folder cannot be read; its reader will say so.
  const start = await first
    .slice(0, 200)
    .text()
    .catch(() => '');
  if (/"format"\s*:\s*"chiplens"/.test(start)) return openPresets(app, files);
  if (/\.(tools|json|fctb|fctl|zip)$/i.test(first.name)) return openTools(app, files);
  const isRecording = app.page.view === 'calibrate' || /\.lvm$/i.test(first.name) || /DynoWare|^Cycle No/i.test(start);
  if (!isRecording) return openBatch(app, first);
  app.dialog.close();
  app.change((session) => session.edit('view', 'calibrate'));
  return app.calibration.read(files);
}
