// Calibrate's files: recordings, and tables of mean forces.

import { button } from '../../dom.js';
import { HEAD } from '../../files.js';
import { question } from '../../lists.js';
import { sniff } from '../../sniffing.js';
import { fillField } from '../fill-field.js';

/** @type {import('../index.js').ViewScript} */
export const calibrate = { files: { kind: 'recording', takeAsFields, answers }, isWholeWhenCompact: true };

/**
 * @param {import('../../calculator.js').Calculator} app
 * @param {File} file
 */
async function takeAsFields(app, file) {
  const means = file.size <= HEAD ? (await sniff(file)).means : undefined;
  if (means === undefined) return false;
  fillField(app, file, means, { key: 'means', group: 'calibration', holds: 'mean forces' });
  return true;
}

/**
 * @param {string} field
 * @param {(options: import('../../../chiplens.js').ReadForcesOptions) => void} retry
 */
function answers(field, retry) {
  return {
    skipBadLines: button('Skip bad lines', () => retry({ skipBadLines: true })),
    decimal: [
      button('Commas mark decimals', () => retry({ decimal: ',' })),
      button('Points mark decimals', () => retry({ decimal: '.' })),
    ],
    columns: question('Columns', 'Read again', (count) => retry({ columns: Number(count) })),
  }[field];
}
