// The manual's pictures. Each is taken by following the steps that the manual gives.

import { join } from 'node:path';

import { addToJob } from './shop-steps.js';
import { fill, launch, newPage, PHONE, pick, press, serve, visit } from './support.js';

const DESKTOP = { viewport: { width: 1440, height: 900 } };

async function giveSetUp(page) {
  await press(page, /^Material: /);
  await press(page, /^6061/);
  await press(page, /^Machine: /);
  await press(page, /^Benchtop mill/);
}

async function typeTool(page) {
  await press(page, /^Tool: /);
  await press(page, 'Type in a tool');
  await fill(page, { diameter: 10, teeth: 3, stickout: 30 });
}

/** Each is given a function that opens a page, and one that saves a picture. */
const SCENES = [
  async (open, save) => {
    const page = await open(PHONE);
    await save('first-cut-1', page);
    await giveSetUp(page);
    await typeTool(page);
    await save('first-cut-2', page);
    await press(page, 'Suggest');
    await press(page, 'Done');
    await page.evaluate(() => scrollTo(0, 0));
    await save('first-cut-3', page);
  },
  async (open, save) => {
    const page = await open(DESKTOP);
    await giveSetUp(page);
    await typeTool(page);
    await press(page, 'Suggest');
    await save('suggestion', page.locator('.advice'));
    await press(page, 'Done');
    await save('milling', page);
    await fill(page, { ap: 18 });
    await save('limits', page, { clip: { x: 324, y: 60, width: 1108, height: 620 } });
  },
  async (open, save) => {
    const page = await open({ viewport: { width: 1440, height: 1040 } }, 'view=holes&material=6061');
    await pick(page, 'holeTool', 'tap');
    await fill(page, { thread: '1/4-20', holeDepth: 12 });
    await page.getByRole('button', { name: 'Add all three to the job' }).waitFor();
    await save('holes', page);
  },
  async (open, save) => {
    const page = await open(DESKTOP, 'view=program&material=6061');
    await press(page, 'Try the built-in pocket');
    await page.getByRole('button', { name: 'Print a report' }).waitFor();
    await save('program', page);
  },
  async (open, save) => {
    const page = await open(DESKTOP, 'view=chatter');
    await press(page, /^Try an example/);
    await page.getByText('Best speeds, from').waitFor();
    await page.locator('.reading[aria-busy=false]').waitFor({ state: 'attached' });
    await save('chatter', page.locator('[data-figure=lobes]'));
  },
  async (open, save) => {
    const page = await open({ viewport: { width: 1120, height: 760 } });
    await giveSetUp(page);
    for (const [row, diameter] of [10, 6].entries()) {
      await fill(page, { diameter, teeth: 3, stickout: 3 * diameter });
      await press(page, 'Suggest');
      await addToJob(page, row + 1);
    }
    await press(page, 'Open the job');
    await page.locator('.shop[aria-busy=false]').getByText('Every row is within limits').waitFor();
    await save('job', page);
  },
];

export async function takeScreenshots(folder) {
  const [server, browser] = [await serve(), await launch([], ['chromium-headless-shell', 'chromium'])];
  const open = async (options, link = '') => {
    const page = await newPage(await browser.newContext({ locale: 'en-GB', ...options }));
    await visit(page, `${server.site}#${link}`);
    return page;
  };
  const save = async (name, subject, options = {}) => {
    // Pictures are drawn at the next frame.
    await subject.evaluate(() => new Promise((next) => requestAnimationFrame(() => requestAnimationFrame(next))));
    await subject.screenshot({ path: join(folder, `${name}.png`), ...options });
  };
  try {
    for (const scene of SCENES) await scene(open, save);
  } finally {
    await browser.close();
    server.close();
  }
}
