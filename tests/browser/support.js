// A server for the release build, and a real browser to open it in.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { delimiter, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

import { chromium } from 'playwright-core';

export const DIST = fileURLToPath(new URL('../../dist/', import.meta.url));
export const POLICY = "default-src 'self'; img-src 'self' data: blob:; script-src 'self' 'wasm-unsafe-eval'";
export const PHONE = { viewport: { width: 390, height: 740 }, hasTouch: true, isMobile: true };
const FOLDER = '/shop/tools/chiplens/';
// The module is sent under the wrong type on purpose, as many intranet servers do.
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

export function onPath(...names) {
  const folders = process.env.PATH.split(delimiter);
  const found = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  assert.ok(found, `${names[0]} is not on PATH`);
  return found;
}

/**
 * Serves dist/ from a sub-folder, under the strict policy. `files` adds, replaces or (with null) removes files.
 * `headers` go with every one. In place of a file, `{ status, headers, text }` is a whole answer.
 */
export async function serve(files = {}, policy = POLICY, headers = {}) {
  const server = createServer((request, response) => {
    const path = new URL(request.url, 'http://localhost').pathname;
    const name = path.startsWith(FOLDER) ? path.slice(FOLDER.length) || 'index.html' : path;
    const fromDist = () => (path.startsWith(FOLDER) && existsSync(DIST + name) ? readFileSync(DIST + name) : null);
    const body = name in files ? files[name] : fromDist();
    if (body?.status) return void response.writeHead(body.status, body.headers).end(body.text);
    response.writeHead(body === null ? 404 : 200, {
      'content-type': `${TYPES[extname(name)] ?? 'application/octet-stream'}; charset=utf-8`,
      'content-security-policy': policy,
      ...headers,
    });
    response.end(typeof body === 'function' ? body(request) : body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const origin = `http://127.0.0.1:${server.address().port}`;
  const close = () => {
    server.closeAllConnections();
    server.close();
  };
  return { origin, site: origin + FOLDER, close };
}

/** The whole Chromium, as users have it, unless `programs` names others. */
export function launch(args = [], programs = ['chromium']) {
  const quiet = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
  return chromium.launch({ executablePath: onPath(...programs), args: [...quiet, ...args] });
}

/** Firefox is not driven: the page reports to its server. */
export function openInFirefox(t, url) {
  const profile = mkdtempSync(join(tmpdir(), 'chiplens-'));
  const options = { stdio: 'ignore', env: { ...process.env, HOME: profile } };
  const firefox = spawn(
    onPath('firefox-esr', 'firefox'),
    ['--headless', '--no-remote', '--profile', profile, url],
    options,
  );
  const exited = once(firefox, 'exit');
  t.after(async () => {
    firefox.kill();
    await exited;
    rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
  });
}

/** A page that records every error, and every request. */
export async function newPage(context) {
  const page = await context.newPage();
  page.setDefaultTimeout(30_000);
  Object.assign(page, { errors: [], requested: [] });
  page.on('pageerror', (error) => page.errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && page.errors.push(message.text()));
  page.on('request', (request) => page.requested.push(request.url()));
  return page;
}

export async function visit(page, url) {
  await page.goto(url);
  await page.locator('.app').first().waitFor();
}

export const field = (scope, key) => scope.locator(`[name="${key}"]`);
export const press = (scope, name, role = 'button') =>
  scope.getByRole(role, { name, exact: typeof name === 'string' }).click();

/** Shows the form's rarer groups, unless they are shown. */
export async function more(scope) {
  const button = scope.getByRole('button', { name: 'More settings' });
  if (await button.isVisible()) await button.click();
}

export async function unfold(scope, id) {
  const summary = scope.locator(`[data-section="${id}"] > summary`);
  if ((await summary.count()) === 0) await more(scope);
  await summary.click();
}

/** Takes the material from the form's own list. */
export async function selectMaterial(scope, id) {
  await more(scope);
  await field(scope, 'material').selectOption(id);
}

/** Takes a tile from one of the form's pickers. */
export async function pick(page, picker, id) {
  await field(page, picker).click();
  await page.locator(`[data-tile="${id}"]`).click();
}

/** Presses a button of the header's menu. */
export async function fromMenu(scope, name) {
  await press(scope, 'Menu');
  await press(scope.locator('dialog'), name);
}

export async function fill(scope, values) {
  for (const [key, text] of Object.entries(values)) await field(scope, key).fill(String(text));
}

export const numbers = (text) => (text.replaceAll('−', '-').match(/-?[\d.]+/g) ?? []).map(Number);

/** The number, or numbers, of a headline answer. */
export async function answer(scope, label) {
  const values = numbers(await scope.locator(`[data-answer="${label}"] b`).textContent());
  return values.length === 1 ? values[0] : values;
}

/** The share of a canvas's pixels that have been drawn on. */
export function inked(scope, figure) {
  return scope.locator(`[data-figure="${figure}"] canvas`).evaluate((canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((value, index) => index % 4 === 3 && value > 0).length / (data.length / 4);
  });
}

export async function choose(page, label, files) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(page, label)]);
  await chooser.setFiles(
    files.map((file) => (file.name ? { mimeType: '', ...file, buffer: Buffer.from(file.buffer) } : file)),
  );
}

export async function downloaded(page, label, role = 'button') {
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, label, role)]);
  return readFileSync(await download.path());
}
