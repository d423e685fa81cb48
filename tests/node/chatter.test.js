import assert from 'node:assert/strict';
import { test } from 'node:test';

import {
  assertNear,
  fitModes,
  learnModes,
  limits,
  listen,
  lobes,
  read,
  readFrf,
  stability,
  vibration,
} from './module.js';

const CASES = JSON.parse(read('tests/data/chatter.json'));
const { cut: LIGHT } = CASES.find(({ name }) => name.includes('10 %'));

test('the reference limits and multipliers come out of the release module', () => {
  for (const { cut, maxDepth, limits: expected = [], multipliers = [] } of CASES) {
    const { depth } = lobes(cut, { rpm: expected.map(({ rpm }) => rpm), maxDepth });
    expected.forEach((limit, index) => assertNear(depth[index], limit.depth, 0.02 * limit.depth));
    for (const { rpm, ap, multiplier } of multipliers) {
      assertNear(stability({ ...cut, rpm, ap }).multiplier, multiplier, 0.005 * multiplier);
    }
  }
});

test('the simulation and the verdict turn at the limit', () => {
  const [rpm, limit] = [10_000, 0.97];
  for (const share of [0.8, 1.25]) {
    const cut = { ...LIGHT, rpm, ap: share * limit };
    assert.equal(vibration(cut).stable, share < 1);
    assert.equal(limits(cut).demands.find(({ code }) => code === 'chatter').verdict, share < 1 ? 'caution' : 'over');
  }
  assert.equal(lobes(LIGHT, { rpm: [rpm], maxDepth: 0.5 }).depth[0], Infinity);
});

test('a file gives a curve, which gives modes and the lobes of those modes', () => {
  const row = (_, line) => {
    const [real, loss] = [1 - (line / 922) ** 2, (0.022 * line) / 922];
    const size = 1.34e6 * (real ** 2 + loss ** 2);
    return `${line} ${real / size} ${-loss / size}`;
  };
  const text = Array.from({ length: 2000 }, row).join('\n');
  assert.throws(() => readFrf(text), { field: 'unit' });
  const [curve] = readFrf(text, { unit: 'm/N' }).curves;
  const { frequency, damping, stiffness } = fitModes(curve, { from: 500, to: 1500 });
  [922, 1.1, 1.34].forEach((value, index) =>
    assertNear([frequency, damping, stiffness][index][0], value, 1e-3 * value),
  );
  const options = { rpm: [9000, 15_000], method: 'zero-order' };
  const [measured, ofModes] = [lobes(LIGHT, { ...options, x: curve }), lobes(LIGHT, options)];
  measured.depth.forEach((depth, index) => assertNear(depth, ofModes.depth[index], 0.01 * depth));
});

test('cuts that were stable past the limit raise it', () => {
  const tests = [9800, 10_000, 10_200].map((rpm) => ({ rpm, ap: 1.15, chatter: false }));
  const { cut, rightBefore, rightAfter } = learnModes(LIGHT, tests);
  assert.ok(rightAfter > rightBefore && stability({ ...cut, rpm: 10_000, ap: 1.15 }).stable);
});

test('a tone between the harmonics is heard', () => {
  const lines = [
    [300, 1],
    [600, 0.5],
    [900, 0.3],
    [100, 0.2],
    [200, 0.1],
    [1134, 3],
  ];
  const sample = (_, index) =>
    lines.reduce(
      (sum, [at, size]) => sum + size * Math.sin((2 * Math.PI * at * index) / 8000),
      Math.sin(index ** 2) / 50,
    );
  const heard = listen(Float32Array.from({ length: 16_000 }, sample), { sampleRate: 8000, teeth: 3, rpm: 6100 });
  assertNear(heard.chatterFrequency, 1134, 1);
  assertNear(heard.rpm, 6000, 10);
  assertNear(heard.speeds[0], (60 * 1134) / (3 * 4), 5);
});

test('bad arguments are refused by name', () => {
  for (const [call, field] of [
    [() => stability({ ...LIGHT, rpm: 9000, ap: 1, xDamping: [1, 2] }), 'xDamping'],
    [() => lobes(LIGHT, { rpm: [0] }), 'rpm'],
    [() => lobes(LIGHT, { rpm: [9000], method: 'exact' }), 'method'],
    [() => fitModes({ frequency: [1, 2], real: [1], imaginary: [1, 2] }), 'curve'],
    [() => listen([], { sampleRate: 8000, teeth: 3, rpm: 6000 }), 'samples'],
  ]) {
    assert.throws(call, { field });
  }
});
