// What the buttons among the session's blocks do.

import { openMeasurements } from './drop.js';
import { chooseFiles } from './files.js';
import { openMachines, openMaterials } from './saved.js';
import { openTools } from './tools.js';

/**
 * @param {import('./calculator.js').Calculator} app
 * @param {string} command
 * @param {string} argument
 */
export function runCommand(app, command, argument) {
  switch (command) {
    case 'apply':
      return app.change((session) => session.apply(argument));
    case 'open':
      app.dialog.close();
      return app.openCut(argument);
    case 'pin':
      return app.change((session) => session.togglePin());
    case 'tools':
      return chooseFiles(app.root, '', (files) => openTools(app, files));
    case 'materials':
      return openMaterials(app);
    case 'keep-material':
      return openMaterials(app, argument);
    case 'machines':
      return openMachines(app);
    case 'own-machine':
      return app.memory.useOwnMachine();
    case 'adopt-machine':
      return app.memory.adoptMachine(app.page.machine);
    case 'end-example':
      return app.change((session) => session.endExample());
    case 'keep-example':
      return app.change((session) => session.keepExample());
    case 'recordings':
      return chooseFiles(app.root, '', (files) => openMeasurements(app, files));
    case 'example':
      return app.calibration.loadExample();
    case 'remove-recording':
      return app.calibration.remove(Number(argument));
    default:
      throw new Error(`No such command: ${command}`);
  }
}
