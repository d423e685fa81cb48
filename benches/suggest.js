// Suggest on the page: the longest that the page does not answer, and the time until the cut and the card are there.

import { launch, newPage, serve, visit } from '../tests/browser/support.js';
import { inLoops, loopTime, median, report } from './measure.js';

const MODES = 'xFrequency=922&xDamping=2&xStiffness=4&yFrequency=950&yDamping=2&yStiffness=4';
const END_MILL = 'diameter=9.525&teeth=3&helix=35&rpm=12000&fz=0.03&ap=1&ae=2&material=6061&maxRpm=24000&maxPower=0.7';
const CUTS = {
  'Plain end mill': END_MILL,
  'Ball nose with runout and modes': `${END_MILL}&corner=4.7625&tir=0.02&${MODES}`,
};
const [server, browser] = [await serve(), await launch()];

/** A timer that ticks whenever the page is free shows each pause, with the frames that are painted in it. */
async function pressSuggest() {
  const lens = document.querySelector('chip-lens');
  const { link, shadowRoot: root } = lens;
  const nextTick = () => new Promise((next) => setTimeout(next));
  const start = performance.now();
  const times = { freeze: 0 };
  root.querySelector('[data-command=suggest]').click();
  for (let last = start; !times.card || last < start + times.card + 100;) {
    await nextTick();
    const now = performance.now();
    times.freeze = Math.max(times.freeze, now - last);
    if (lens.link !== link) times.cut ??= now - start;
    if (root.querySelector('.advice [data-command=take]')) times.card ??= now - start;
    last = now;
  }
  return times;
}

const rows = [];
for (const [name, cut] of Object.entries(CUTS)) {
  const runs = [];
  while (runs.length < 9) {
    const page = await newPage(await browser.newContext({ viewport: { width: 1440, height: 900 } }));
    await visit(page, `${server.site}#${cut}`);
    await page.waitForTimeout(1000);
    runs.push({ loop: loopTime(), ...(await page.evaluate(pressSuggest)) });
    await page.context().close();
  }
  const middle = (key) => median(runs.map((run) => run[key]));
  const whole = (key) => `${middle(key).toFixed(0)} ms`;
  rows.push([name, inLoops(middle('freeze'), middle('loop')), whole('cut'), whole('card')]);
}
report('The first Suggest of a visit, median of 9', ['Cut', 'Longest freeze', 'Cut taken', 'All three offered'], rows);
await browser.close();
server.close();
