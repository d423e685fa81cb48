// Chatter's files: tap tests, lists of test cuts, and sound.

import { internalResponseUnits } from '../../../chiplens.js';
import { button } from '../../dom.js';
import { HEAD } from '../../files.js';
import { sniff } from '../../sniffing.js';
import { fillField } from '../fill-field.js';
import { decoded, isSound } from './sound.js';

/** @type {import('../index.js').ViewScript} */
export const chatter = { files: { kind: 'taptest', claims, takeAsFields, prepare, answers } };

/** @param {File} file */
const testCutsIn = async (file) => (file.size <= HEAD ? (await sniff(file)).testCuts : undefined);

/** @param {File} file */
async function claims(file) {
  return isSound(file) || /\.(frf|uff|unv|ufb)$/i.test(file.name) || (await testCutsIn(file)) !== undefined;
}

/**
 * @param {import('../../calculator.js').Calculator} app
 * @param {File} file
 */
async function takeAsFields(app, file) {
  const cuts = isSound(file) ? undefined : await testCutsIn(file);
  if (cuts === undefined) return false;
  fillField(app, file, cuts, { key: 'testCuts', group: 'tests', holds: 'test cuts' });
  return true;
}

/** @param {import('../file-queue.js').Queued} queued */
async function prepare(queued) {
  return isSound(queued.file) ? decoded(queued.file) : queued;
}

/**
 * @param {string} field
 * @param {(options: import('../../../chiplens.js').ReadFrfOptions) => void} retry
 */
function answers(field, retry) {
  return field === 'unit' && internalResponseUnits().map((unit) => button(unit, () => retry({ unit })));
}
