// What the buttons among the session's blocks do.

import { chooseFiles } from './files.js';
import { openMachines, openMaterials } from './saved.js';
import { openTools } from './tools.js';

/** @typedef {(app: import('./calculator.js').Calculator, argument: string) => unknown} Handler */

/** @type {Record<import('../chiplens.js').Command, Handler>} */
export const COMMANDS = {
  apply: (app, link) => app.change((session) => session.apply(link)),
  open: (app, link) => {
    app.dialog.close();
    app.openCut(link);
  },
  suggest: (app) => {
    let isTaken = false;
    app.change((session) => (isTaken = session.suggest()));
    // The reason may be out of sight on a phone.
    if (!isTaken) app.root.querySelector('.advice')?.scrollIntoView({ block: 'nearest' });
  },
  take: (app, link) => app.change((session) => session.take(link)),
  keep: (app, part) => app.change((session) => session.toggleKept(part)),
  'close-advice': (app) => app.change((session) => session.closeAdvice()),
  pin: (app) => app.change((session) => session.togglePin()),
  tools: (app) => chooseFiles(app.root, '', (files) => openTools(app, files)),
  materials: (app) => openMaterials(app),
  'keep-material': (app, link) => openMaterials(app, link),
  machines: (app) => openMachines(app),
  'own-machine': (app) => app.memory.useOwnMachine(),
  'adopt-machine': (app) => app.memory.adoptMachine(app.page.machine),
  'end-example': (app) => app.change((session) => session.endExample()),
  'keep-example': (app) => app.change((session) => session.keepExample()),
  'choose-files': (app) => {
    const { view } = app.page;
    chooseFiles(app.root, '', (files) => app.workerViews.open(view, files));
  },
  'load-example': (app) => app.workerViews.present?.loadExample(),
  'remove-file': (app, id) => app.workerViews.present?.removeFile(Number(id)),
};
