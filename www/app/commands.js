// What the buttons among the session's blocks do.

import { messageOf } from './errors.js';
import { saveFile } from './exports.js';
import { chooseFiles } from './files.js';
import { openMaterials, openModes } from './saved.js';
import { printSheet } from './sheet.js';
import { chooseMachine, machineLists, openMachines, removeMachine, saveMachine } from './shop/machines.js';
import { askFlutes, openPicker, takeTool } from './shop/picker.js';
import { updateRow } from './shop/save.js';
import { chooseImport, exportFile, shareJob } from './shop/transfer.js';
import { openMicrophone } from './views/chatter/microphone.js';
import { openEditor, openPaste } from './views/program/index.js';

/** @typedef {(app: import('./calculator.js').Calculator, argument: string) => unknown} Handler */

/**
 * @param {import('./calculator.js').Calculator} app
 * @param {string} group
 */
function reveal(app, group) {
  app.change((session) => session.setOpen(group, true));
  const sections = group === 'own' ? '[data-needs-look]' : `[data-section="${group}"]`;
  // A field that holds up the results comes before one that is only proposed.
  const atFault = app.root.querySelector(`${sections} [aria-invalid]`);
  const first = /** @type {HTMLElement | null} */ (atFault ?? app.root.querySelector(`${sections} :is(input, select)`));
  (atFault ?? app.root.querySelector(sections))?.scrollIntoView({ block: 'center' });
  first?.focus();
  // Typing then replaces the value.
  if (group !== 'own') /** @type {HTMLInputElement | null} */ (first)?.select?.();
}

/**
 * @param {string} argument As `key=text`.
 * @returns {[string, string]}
 */
function keyAndText(argument) {
  const at = argument.indexOf('=');
  return [argument.slice(0, at), argument.slice(at + 1)];
}

/**
 * @param {import('./calculator.js').Calculator} app
 * @param {string} job
 * @param {import('../chiplens.js').MachineRole} role
 */
function chooseMachineOfJob(app, job, role) {
  const use = (/** @type {string} */ link) => app.shopWorker.act({ task: 'set-machine', job, role, link });
  app.dialog.open({ title: `The job’s machine for ${role}`, body: () => machineLists(app, role, use) });
}

/** @type {Record<import('../chiplens.js').Command, Handler>} */
export const COMMANDS = {
  apply: (app, link) => app.change((session) => session.choose(link)),
  open: (app, link) => {
    app.dialog.close();
    const { view } = app.page;
    app.openCut(link);
    if (view !== app.page.view) app.scrollToTop();
  },
  record: (app, link) => app.finger.isRepeating || app.change((session) => session.choose(link)),
  suggest: (app) => app.suggestions.ask(),
  take: (app, link) => app.change((session) => session.take(link)),
  keep: (app, part) => app.change((session) => session.toggleKept(part)),
  'close-advice': (app) => app.change((session) => session.closeAdvice()),
  pin: (app) => app.change((session) => session.togglePin()),
  tools: (app) => openPicker(app),
  'take-tool': takeTool,
  'ask-flutes': askFlutes,
  materials: (app) => openMaterials(app),
  'keep-material': (app, link) => openMaterials(app, { toKeep: link }),
  machines: (app, next) => openMachines(app, () => next === 'suggest' && app.suggestions.ask()),
  control: (app, id) => app.edit('control', (session) => session.edit('control', id)),
  'own-machine': (app) => app.change((session) => session.useOwnMachine(), 'machine'),
  'adopt-machine': (app) => chooseMachine(app, app.page.role, app.page.machine),
  modes: (app, link) => openModes(app, link),
  'confirm-modes': (app) => app.change((session) => session.confirmModes()),
  listen: (app) => openMicrophone(app),
  reveal,
  'show-card': (app, name) => {
    const card = app.root.querySelector(`.card[aria-label="${name}"]`);
    card?.scrollIntoView({ block: 'start' });
    /** @type {HTMLElement | null | undefined} */ (card?.querySelector('button'))?.focus({ preventScroll: true });
  },
  'end-example': (app) => app.change((session) => session.endExample()),
  'keep-example': (app) => app.change((session) => session.keepExample()),
  'choose-files': (app) => {
    const { view } = app.page;
    chooseFiles(app.root, '', (files) => app.workerViews.open(view, files));
  },
  'load-example': (app) => app.workerViews.present?.loadExample(),
  'remove-file': (app, id) => app.workerViews.present?.removeFile(Number(id)),
  answer: (app, argument) => {
    app.dialog.close();
    app.workerViews.present?.edit(...keyAndText(argument));
  },
  look: (app, argument) => app.workerViews.present?.look(...keyAndText(argument), true),
  show: (app, argument) => {
    app.timeline.seek(...keyAndText(argument));
    app.root.querySelector('.listing')?.scrollIntoView({ block: 'nearest' });
  },
  'save-file': (app, id) => saveFile(app, id).catch((error) => app.tell(messageOf(error))),
  print: (app) => printSheet(app),
  'paste-program': (app) => openPaste(app),
  'edit-program': (app) => openEditor(app),
  'program-tool': (app, number) => openPicker(app, { program: Number(number) }),
  shop: (app, task) => app.shopWorker.act(task),
  go: (app, link) => {
    app.dialog.close();
    app.change((session) => session.apply(link));
  },
  import: chooseImport,
  export: exportFile,
  'save-machine': (app, links) => {
    const [before, link] = links.split('\n');
    saveMachine(app, before, link);
  },
  'remove-machine': removeMachine,
  'choose-machine': (app, argument) => {
    const [role, link] = argument.split('\n');
    chooseMachine(app, /** @type {import('../chiplens.js').MachineRole} */ (role), link);
  },
  'job-material': (app, job) =>
    openMaterials(app, { use: (link) => app.shopWorker.act({ task: 'set-material', job, link }) }),
  'job-mill': (app, job) => chooseMachineOfJob(app, job, 'milling'),
  'job-lathe': (app, job) => chooseMachineOfJob(app, job, 'turning'),
  'share-job': shareJob,
  'open-program': (app, link) => app.workerViews.openStoredProgram(link),
  'add-rows': (app, links) =>
    app.finger.isRepeating || app.shopWorker.act({ task: 'add-rows', links: links.split('\n') }),
  'update-row': updateRow,
  'show-job-of-row': (app, place) => app.shopWorker.act({ task: 'show-job-of-row', place }),
};
