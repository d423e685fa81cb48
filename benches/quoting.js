// What quotation marks around every cell cost a reader.

import { readForces } from '../tests/node/module.js';
import { median, recording, report, timed } from './measure.js';

const commas = recording(10e6).toString();
const TABLES = {
  'Commas and decimal points': commas,
  'Semicolons and decimal commas': commas.replaceAll(',', ';').replaceAll('.', ','),
};

const rows = Object.entries(TABLES).map(([name, text]) => {
  const cell = text.includes(';') ? /[^;\n]+/g : /[^,\n]+/g;
  const files = [text, text.replace(cell, '"$&"')].map((file) => Buffer.from(file));
  // The two take turns, so that a busy machine slows both alike.
  const pairs = Array.from({ length: 10 }, () => files.map((file) => timed(() => readForces(file)))).slice(1);
  const [plain, quoted] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  return [name, `${plain.toFixed(0)} ms`, `${quoted.toFixed(0)} ms`, `${(quoted / plain).toFixed(2)}×`];
});
report('A recording of 10 MB, median of 9', ['Layout', 'Plain', 'Quoted', 'Ratio'], rows);
