import assert from 'node:assert/strict';
import { test } from 'node:test';

import { zipSync } from 'fflate';

import * as chiplens from './module.js';

const { analyze, assertNear, chipArea, feedFor, fitForces, fromLink, read, readForces, readTools, thickness, toLink } =
  chiplens;
const CUT = { diameter: 12, teeth: 4, rpm: 8000, fz: 0.05, ap: 10, ae: 3 };
const cases = (name) => JSON.parse(read(`tests/data/${name}.json`));

test('the reference geometry comes out of the release module', () => {
  for (const { cut, teeth } of cases('geometry')) {
    analyze(cut).teeth.forEach((tooth, index) => {
      const expected = teeth[index];
      assertNear(tooth.hMax, expected.hMax, 1e-6);
      assertNear(tooth.area, expected.area, 1e-3 * expected.area);
      for (const end of ['entry', 'exit']) {
        if (expected[end] === null) assert.equal(tooth[end], null);
        else assertNear(tooth[end], expected[end], 1e-3);
      }
      thickness(cut, index, expected.angles).forEach((h, at) => assertNear(h, expected.thickness[at], 1e-7));
    });
  }
});

test('the module exports the documented functions and no others', async () => {
  const documented =
    'analyze analyzeHole analyzeTurning chipArea default feedFor fitForces fitModes fitPower fromLink initSync learnModes limits listen lobes optimizeProgram planHole readForces readFrf readProgram readTools recommend simulateProgram stability stepoverFor thickness toLink vibration';
  assert.equal(Object.keys(await import('../../dist/chiplens.js')).join(' '), documented);
});

test('a suggestion keeps what is given, and can be passed on to the other calls', () => {
  const given = { diameter: '3/8in', teeth: 3, material: '6061', maxRpm: 6000, ap: 4 };
  const { cut, limitedBy } = chiplens.recommend(given);
  assert.deepEqual([cut.teeth, cut.material, cut.ap, cut.rpm, limitedBy], [3, '6061', 4, 6000, 'rpm']);
  assertNear(cut.diameter, 9.525, 1e-12);
  const { verdict, demands, unchecked, largest } = chiplens.limits(cut);
  assert.deepEqual([verdict, demands[0].code, demands[0].needed, demands[0].limit], ['ok', 'rpm', 6000, 6000]);
  assert.ok(unchecked.includes('chatter') && largest.fz > cut.fz && largest.rampPitch === null);
  assert.equal(chiplens.limits({ ...cut, fz: 0.75 }).verdict, 'over');
  assert.throws(() => chiplens.recommend({ ...given, material: null }), { field: 'material' });
});

test('the reference forces and chip areas come out too', () => {
  for (const { cut, mean, peak } of cases('forces')) {
    const { force } = analyze(cut);
    force.mean.forEach((value, axis) => assertNear(value, mean[axis], 0.003 * Math.abs(mean[axis])));
    assertNear(force.peak, peak, 0.005 * peak);
    assert.ok(['angles', 'x', 'y', 'z'].every((key) => force[key] instanceof Float64Array));
  }
  for (const { chip, exact } of cases('chip-area')) assertNear(chipArea(chip).area, exact, 2e-6);
});

test('what is absent is null, and a cut may be a link or carry units', () => {
  const analysis = analyze(CUT);
  assert.deepEqual([analysis.force, analysis.torqueMean, analysis.warnings], [null, null, []]);
  assert.deepEqual(analyze(toLink(CUT)), analysis);
  assert.deepEqual(analyze({ ...CUT, diameter: '1,2 cm', rpm: '8,000', direction: 'Climb', tir: undefined }), analysis);
});

test('a link restores every bit, from any form of the address', () => {
  const cut = { ...CUT, fz: 0.1 + 0.2, pitch: [85, 95, 85, 95], materialName: 'a&b=<c> #ü', view: 'compare' };
  for (const prefix of ['', '#', 'http://shop/index.html#', 'http://shop/?'])
    assert.deepEqual(fromLink(prefix + toLink(cut)), cut);
  assert.equal(toLink({ pitch: new Float64Array([170, 190]) }), 'v=1&pitch=170;190');
});

test('feedFor needs no feed, and follows the thinning factor of 1.66 at a tenth of the diameter', () => {
  const cut = { diameter: 100, teeth: 4, rpm: 1000, ap: 1, ae: 10 };
  assertNear(feedFor(cut, { hMax: '10 µm' }), 0.01667, 1e-4);
});

test('fitForces gives back the coefficients behind circular means, keyed as fields', () => {
  const slot = (fz) => ({
    cut: { ...CUT, ae: 12, ap: 1, fz, model: 'circular' },
    mean: [-200 * fz - 120 / Math.PI, 800 * fz + 80 / Math.PI, null],
  });
  const { coefficients } = fitForces({ tests: [0.03, 0.06, 0.1].map(slot), law: 'linear' });
  assert.deepEqual(Object.keys(coefficients), ['ktc', 'krc', 'kte', 'kre']);
  Object.values(coefficients).forEach((value, index) => assertNear(value / [800, 200, 20, 30][index], 1, 1e-3));
});

test('files are read from any kind of bytes', () => {
  const text = 'Time (ms);Fx (kN)\n0;0,25\n0,5;0,5\n';
  const padded = Buffer.from(`xx${text}xx`).subarray(2, -2);
  for (const bytes of [text, padded, new Uint8Array(padded).buffer]) {
    assert.deepEqual(readForces(bytes), {
      time: new Float64Array([0, 0.0005]),
      channels: [{ name: 'Fx', unit: 'N', values: new Float64Array([250, 500]) }],
      warnings: [],
    });
  }
  assert.deepEqual(
    readTools(read('tests/data/fusion-library.tools')).tools.map((tool) => tool.teeth),
    [4, 2, null],
  );
});

test('a library gives its numbers, holders, drills and taps, and a goal shapes the suggestion', () => {
  const { tools, holeTools } = readTools(read('tests/data/shop-library.json'));
  const { number, holderDiameter, holderStep } = tools[1];
  assert.deepEqual([number, holderDiameter, holderStep], [2, [50, 40], [22, 30]]);
  assert.deepEqual(
    holeTools.map((tool) => [tool.number, tool.holeTool, tool.thread]),
    [
      [6, 'drill', null],
      [7, 'tap', '1/4-20'],
    ],
  );
  const given = { diameter: 12, teeth: 4, helix: 38, fluteLength: 26, material: '4140' };
  const [rough, adaptive] = ['rough', 'adaptive'].map((goal) => chiplens.recommend({ ...given, goal }).cut);
  assert.ok(adaptive.ap > rough.ap && adaptive.ae < 0.2 * 12 && rough.ae >= 0.25 * 12);
});

test('a code page is guessed, reported, and can be given instead', () => {
  const heading = 'number,name,type,diameter,numflutes,metric\n1,';
  const list = Buffer.from(`${heading}\xd4\xf0\xe5\xe7\xe0 \xf7\xe8\xf1\xf2\xee\xe2\xe0\xff,end,6,2,1`, 'latin1');
  const nameAndPage = ({ tools, encoding }) => [tools[0].name, encoding];
  assert.deepEqual([list].map(readTools).map(nameAndPage), [['Фреза чистовая', 'windows-1251']]);
  assert.deepEqual(nameAndPage(readTools(list, { encoding: 'latin1' })), ['Ôðåçà ÷èñòîâàÿ', 'windows-1252']);
  assert.throws(() => readTools(list, { encoding: 'klingon' }), { field: 'encoding' });
  const recording = Buffer.from('t,\xd1\xe8\xeb\xe0 [N]\n0,1\n1,2\n', 'latin1');
  assert.equal(readForces(recording, { encoding: 'cp1251' }).channels[0].name, 'Сила');
});

test('an archive that unpacks to too much, or is damaged, is refused', () => {
  const zip = Buffer.from(zipSync({ 'tools.json': read('tests/data/fusion-library.json') }, { level: 0 }));
  const directory = zip.lastIndexOf('PK\x01\x02');
  const [huge, flipped] = [Buffer.from(zip), Buffer.from(zip)];
  huge.writeUInt32LE(3e9, directory + 24);
  flipped[flipped.indexOf('0.002') + 4]++;
  assert.throws(() => readTools(huge), { field: 'file', message: /limit of 200 MB/ });
  assert.throws(() => readTools(flipped), { field: 'file', message: /damaged/ });
});

test('bad input throws an Error that names its field, and the module goes on working', () => {
  const looped = [];
  looped.push(looped);
  const refusals = [
    ['cut', () => analyze()],
    ['cut', () => analyze([12])],
    ['diamter', () => analyze({ ...CUT, diamter: 12 })],
    ['teeth', () => analyze({ ...CUT, teeth: 2.5 })],
    ...[NaN, Infinity, true, {}, 1n, () => 1, '1,250', [1]].map((ap) => ['ap', () => analyze({ ...CUT, ap })]),
    ...[looped, new Array(1e9), [90, null, 90, 90]].map((pitch) => ['pitch', () => analyze({ ...CUT, pitch })]),
    ['fz', () => analyze({ ...CUT, fz: 5 })],
    ...[-1, 4, 0.5, '0'].map((tooth) => ['tooth', () => thickness(CUT, tooth, [150])]),
    ...[150, [NaN], ['150']].map((angles) => ['angles', () => thickness(CUT, 0, angles)]),
    ['height', () => thickness(CUT, 0, [150], NaN)],
    ['link', () => fromLink(null)],
    ['hMax', () => feedFor(CUT, { hMax: 0.1, hMean: 0.1 })],
    ['hmax', () => feedFor(CUT, { hmax: 0.1 })],
    ['method', () => chipArea({ corner: 1, feed: 0.2, depth: 1, method: 'guess' })],
    ['bytes', () => readTools(42)],
    ['rate', () => readForces('1\n2\n', { rate: 1 })],
    ['law', () => fitForces({ tests: [], law: 'cubic' })],
    ['tests', () => fitForces({})],
    ['mean', () => fitForces({ tests: [{ cut: CUT, mean: [1, 'two', 3] }] })],
  ];
  const before = analyze(CUT);
  for (const [field, call] of refusals) {
    assert.throws(
      call,
      (error) => error instanceof Error && error.field === field && error.message.length > 15,
      String(call),
    );
  }
  assert.throws(() => readForces('t,Fx\n0,1.5\n1,x\n2,2.5\n'), { line: 3 });
  assert.deepEqual(analyze(CUT), before);
});

test('passes, sizes in diameters and the power fit reach scripts', () => {
  const ball = { diameter: 12, corner: 6, teeth: 2, rpm: 10000, fz: 0.1, ap: '0.25xD' };
  const { scallop, removalRate } = analyze({ ...ball, stepover: '10%' });
  assertNear(scallop, 6 - Math.sqrt(36 - 0.36), 1e-8);
  assertNear(removalRate, 7.18, 0.01);
  assertNear(chiplens.stepoverFor(ball, scallop), 1.2, 1e-6);
  assert.equal(analyze(CUT).scallop, null);
  assert.deepEqual(fromLink('diameter=12&ap=2xD&ae=slot'), { diameter: 12, ap: 24, ae: 12 });
  // A preset that is spread into a cut brings its stepover under both names.
  assert.equal(analyze({ ...ball, ae: 1.2, stepover: 1.2 }).scallop, analyze({ ...ball, stepover: 1.2 }).scallop);

  // On circular paths ktc alone takes 2000 N/mm² × 800 mm³/s = 1.6 kW.
  const cut = { ...CUT, ktc: 2000, model: 'circular' };
  assertNear(chiplens.fitPower({ tests: [{ cut, power: '2.7 kW', idle: '300 W' }] }).factor, 1.5, 0.002);
  assert.throws(() => chiplens.fitPower({ tests: [{ cut, power: 0.1, idle: 0.3 }] }), /Test 1: .*above the idle/);
});

test('holes and the lathe’s operations reach scripts', () => {
  const tap = { holeTool: 'tap', thread: '1/4-20', holeDepth: '0.5in', material: '6061' };
  const { cut, verdict } = chiplens.recommend(tap);
  const { feed, tapDrill, pecks } = chiplens.analyzeHole(cut);
  assertNear(feed, 1.27 * cut.holeRpm, 1e-9);
  assert.deepEqual([verdict, tapDrill.name, Math.round(tapDrill.percent), pecks.length], ['ok', '#7', 75, 1]);
  assert.equal(chiplens.limits({ ...cut, pilot: 4.5 }).verdict, 'over');
  const steps = chiplens.planHole(tap, [{ holeTool: 'drill', holeSize: 5.1, toolName: 'T7' }]);
  assert.deepEqual(
    steps.map((step) => step.cut.toolName ?? step.cut.holeTool),
    ['spot', 'T7', 'tap'],
  );
  assert.throws(() => chiplens.analyzeHole({ ...cut, thread: 'M13' }), { field: 'thread', message: /M12/ });
  assert.throws(() => chiplens.planHole(tap, 'T7'), { field: 'tools' });

  const groove = { operation: 'grooving', bladeWidth: 3, workDiameter: 40, depth: 2, turnRpm: 800, turnFeed: 0.1 };
  assertNear(chiplens.analyzeTurning({ ...groove, ktc: 2000 }).force.cutting, 600, 1e-6);
  assert.equal(chiplens.analyzeTurning(groove).force, null);
});
