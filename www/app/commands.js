// What the buttons among the session's blocks do.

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
      return app.change((session) => session.openCut(argument));
    case 'pin':
      return app.change((session) => session.togglePin());
    case 'tools':
      return chooseFiles(app.root, '.tools,.json,.fctb,.zip', (files) => openTools(app, files));
    case 'materials':
      return openMaterials(app);
    case 'keep-material':
      return openMaterials(app, argument);
    case 'machines':
      return openMachines(app);
    case 'recordings':
      return chooseFiles(app.root, '', (files) => app.calibration.read(files));
    case 'example':
      return app.calibration.loadExample();
    case 'remove-recording':
      return app.calibration.remove(Number(argument));
    default:
      throw new Error(`No such command: ${command}`);
  }
}
