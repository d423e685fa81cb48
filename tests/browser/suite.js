// One browser and one server for a file of tests, and a fresh profile for each test.

import assert from 'node:assert/strict';
import { after } from 'node:test';

import { launch as launchProgram, newPage, serve, visit } from './support.js';

export * from './support.js';

/** The headless shell has the same engine. It builds no window around a page, which would cost more than most tests. */
export const launch = (args) => launchProgram(args, ['chromium-headless-shell', 'chromium']);

export const browser = await launch(['--host-resolver-rules=MAP intranet.test 127.0.0.1']);
export const server = await serve();
const servers = [server];

after(async () => {
  await browser.close();
  for (const running of servers) running.close();
});

/** A page in a new profile. The test fails if it logs an error, unless it clears `page.errors`. */
export async function blank(test, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, locale: 'en-GB', ...options });
  const page = await newPage(context);
  test.after(async () => {
    await context.close();
    assert.deepEqual(page.errors, []);
  });
  return page;
}

export async function open(test, link = '', options = {}) {
  const page = await blank(test, options);
  await visit(page, `${server.site}#${link}`);
  return page;
}

/** A server of the test's own; see `serve`. */
export async function host(test, files, policy) {
  const hosted = await serve(files, policy);
  // A failed hook skips the test's later ones, and an open server would keep the run from ending.
  servers.push(hosted);
  test.after(hosted.close);
  return hosted;
}

export function assertWithin(actual, expected, share) {
  assert.ok(
    Math.abs(actual - expected) <= share * Math.abs(expected),
    `${actual} is not within ${share} of ${expected}`,
  );
}

/** Waits for the frames in which pictures are drawn. */
export function drawn(page) {
  return page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
}

export async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await page.locator('.app').dispatchEvent('drop', { dataTransfer });
}

export async function doubleTap(locator) {
  const page = locator.page();
  const { x, y, width, height } = await locator.boundingBox();
  // Each touch carries its time, so a busy machine cannot part them.
  const devtools = await page.context().newCDPSession(page);
  const timestamp = Date.now() / 1000;
  const touch = { x: x + width / 2, y: y + height / 2 };
  for (const [index, type] of ['touchStart', 'touchEnd', 'touchStart', 'touchEnd'].entries()) {
    const touchPoints = type === 'touchStart' ? [touch] : [];
    await devtools.send('Input.dispatchTouchEvent', { type, touchPoints, timestamp: timestamp + 0.05 * index });
  }
}
