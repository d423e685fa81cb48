// How results, cuts and errors cross from the module into JavaScript.

import assert from 'node:assert/strict';
import { test } from 'node:test';

import { analyze, assertNear, fromLink, toLink } from './module.js';

const LIGHT_CUT = { diameter: 10, teeth: 4, rpm: 8000, fz: 0.3, ap: 5, ae: '200 µm', ktc: 800, tir: null };

test('an analysis arrives as plain objects and typed arrays', () => {
  const analysis = analyze(LIGHT_CUT);
  assertNear(analysis.hMax, 0.07815, 1e-5);
  assert.ok(analysis.force.x instanceof Float64Array);
});

test('a cut goes through its link and back', () => {
  const link = toLink(LIGHT_CUT);
  assert.equal(link, 'v=1&diameter=10&teeth=4&rpm=8000&fz=0.3&ap=5&ae=0.2&ktc=800');
  assert.equal(fromLink(link).ae, 0.2);
});

test('a refusal is an error with its field', () => {
  assert.throws(
    () => analyze({ teeth: 0 }),
    (error) => error instanceof Error && error.field === 'teeth',
  );
});
