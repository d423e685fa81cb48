// The release module, loaded as the manual tells a Node user to load it.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

import init from '../../dist/chiplens.js';

export * from '../../dist/chiplens.js';

export const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url));
export const { memory } = await init();

export function assertNear(actual, expected, tolerance) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not within ${tolerance} of ${expected}`);
}
