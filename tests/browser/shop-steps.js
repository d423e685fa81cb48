// The steps of a shop's work that several files of tests take.

import { readFileSync } from 'node:fs';

import { choose, fill, fromMenu, press } from './support.js';

export const data = (name) => ({ name, buffer: readFileSync(new URL(`../data/${name}`, import.meta.url)) });

export const entry = (scope, text) => scope.locator('.entries .offer', { hasText: text });

export async function showShop(page, part) {
  await press(page, 'Shop');
  await press(page.getByRole('group', { name: 'Part of the shop' }), part);
}

export async function importCrib(page) {
  await showShop(page, 'Tools');
  await choose(page, 'Import a library…', [data('shop-library.json')]);
  await page.getByText('7 tools added.').waitFor();
}

/** Starts from a typical machine. */
export async function nameMachine(page, typical, fields) {
  await showShop(page, 'Machines');
  await entry(page, typical).click();
  await fill(page, fields);
  await press(page, 'Save');
  await entry(page, fields.machineName).getByText('current for').waitFor();
}

export async function pickTool(page, name) {
  await page.locator('[data-role=Tool]').click();
  await entry(page.locator('dialog'), name).click();
  await page.locator('[data-role=Tool]').getByText(name).waitFor();
}

export async function addToJob(page, row) {
  await fromMenu(page, 'Add to job');
  await page.getByText(`It is row ${row} of`).waitFor();
}

export const sheet = (page) => page.frameLocator('#offstage iframe').locator('.job');

/** The cells of the operator's sheet, as its button has them printed. */
export async function printedRows(page) {
  // The button moves down while verdicts come in.
  await page.locator('.shop[aria-busy=false]').getByText('Not checked: holders').waitFor();
  await page.locator('#offstage').evaluate((place) => place.replaceChildren());
  await press(page, 'Print the operator’s sheet');
  await sheet(page).waitFor({ state: 'attached' });
  const cellsOf = (rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent));
  return sheet(page).locator('tbody tr').evaluateAll(cellsOf);
}
