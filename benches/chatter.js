// Charts of lobes in Node, counted in runs of the usual force loop; and the Chatter view in Chromium.

import { launch, newPage, serve, visit } from '../tests/browser/support.js';
import { lobes, toLink } from '../tests/node/module.js';
import { CHARTS } from './cases.js';
import { median, report, timed } from './measure.js';
import { END_MILL, circularForces } from './textbook.js';

function inNode({ name, cut, maxDepth, from, to, aim }) {
  const rpm = Array.from({ length: 400 }, (_, index) => from + ((to - from) * index) / 399);
  // They take turns, so that a busy machine slows both alike.
  const runs = Array.from({ length: 11 }, () => [
    median(Array.from({ length: 30 }, () => timed(() => circularForces(END_MILL)))),
    timed(() => lobes(cut, { rpm, maxDepth })),
  ]).slice(2);
  const [loop, chart] = [0, 1].map((side) => median(runs.map((run) => run[side])));
  return [name, `${chart.toFixed(0)} ms`, `${loop.toFixed(2)} ms`, (chart / loop).toFixed(0), aim];
}

/** From the tap on Chatter: the first painted chart, the refined one, the end of all work, and the longest pause. */
async function opened() {
  const root = document.querySelector('chip-lens').shadowRoot;
  const frame = () => new Promise(requestAnimationFrame);
  const title = () => root.querySelector('[data-figure=lobes] figcaption span').textContent;
  await frame();
  const start = performance.now();
  [...root.querySelectorAll('.views button')].find((button) => button.textContent === 'Chatter').click();
  await scheduler.postTask(() => {}, { priority: 'user-blocking' });
  const first = performance.now() - start;
  let [refined, pause] = [0, 0];
  while (root.querySelector('[aria-busy=true]') || !refined) {
    const before = performance.now();
    await frame();
    pause = Math.max(pause, performance.now() - before);
    refined ||= title() === 'Stability lobes' ? performance.now() - start : 0;
  }
  return [first, refined, performance.now() - start, pause];
}

async function onPage({ name, cut, from, to }) {
  const link = toLink({ ...cut, fz: 0.05, ap: 1, rpm: (from + to) / 2, lobesFrom: from, lobesTo: to });
  const runs = [];
  for (let run = 0; run < 7; run++) {
    const context = await browser.newContext({ viewport: { width: 1440, height: 900 } });
    const page = await newPage(context);
    await visit(page, `${server.site}#${link}`);
    // A first visit is busy with the copy for offline use.
    await page.getByText('Works offline.').waitFor();
    await page.waitForTimeout(1500);
    runs.push(await page.evaluate(opened));
    await context.close();
  }
  return [name, ...runs[0].map((_, column) => `${median(runs.map((run) => run[column])).toFixed(0)} ms`)];
}

report(
  'A periodic chart of 400 speeds, median of 9',
  ['Cut', 'Chart', 'Force loop', 'In loops', 'Aim'],
  CHARTS.map(inNode),
);

const [server, browser, rows] = [await serve(), await launch(), []];
for (const chart of CHARTS) rows.push(await onPage(chart));
report('Opening Chatter, median of 7', ['Cut', 'First chart', 'Refined', 'All done', 'Longest frame'], rows);
await browser.close();
server.close();
