// A program written against the released module. It and results.json are frozen: a change that they refuse is a break.
// It uses its own coefficients, since the catalogue's may be corrected.

import { analyze, chipArea, feedFor, fitForces, fromLink, readForces, readTools, thickness, toLink } from 'chiplens';

/** @import * as Lens from 'chiplens' */

/** @param {Lens.Warning[]} warnings */
const codes = (warnings) => warnings.map(({ code, message }) => message && code);

/** @param {Lens.Samples} samples */
const sampled = (samples) => [samples.length, ...samples.filter((_, index) => index % 101 === 0)];

/** @param {Lens.Forces} force */
function forces({ mean, peak, peakSideways, angles, x, y, z, resultant, torque }) {
  return { mean, peak, peakSideways, curves: [angles, x, y, z, resultant, torque].map(sampled) };
}

/** @param {Lens.Analysis} analysis */
function analysed({ force, warnings, ...numbers }) {
  /** @type {Lens.ToothChip[]} */
  const teeth = numbers.teeth;
  return { ...numbers, teeth, force: force && forces(force), warnings: codes(warnings) };
}

/** @param {() => unknown} call */
function refusal(call) {
  try {
    return call();
  } catch (error) {
    const { field, line } = /** @type {Lens.InputError} */ (error);
    return error instanceof Error && [field, line ?? null];
  }
}

/** @param {Lens.ChipAreaInput} passes */
function area(passes) {
  /** @type {Lens.ChipArea} */
  const { warnings, ...numbers } = chipArea(passes);
  return { ...numbers, warnings: codes(warnings) };
}

/**
 * @param {Lens.Bytes} bytes
 * @param {Lens.ReadToolsOptions} [options]
 */
function library(bytes, options) {
  /** @type {Lens.Tools} */
  const { tools, skipped } = readTools(bytes, options);
  /** @type {(Lens.Tool & { presets: Lens.ToolPreset[] })[]} */
  const cutters = tools;
  return { tools: cutters, skipped: skipped.map((/** @type {Lens.Skipped} */ one) => one.reason && one.name) };
}

/**
 * @param {Lens.Bytes} bytes
 * @param {Lens.ReadForcesOptions} options
 */
function recording(bytes, options) {
  /** @type {Lens.Recording} */
  const { time, channels, warnings } = readForces(bytes, options);
  const listed = (/** @type {Lens.Channel} */ { name, unit, values }) => ({ name, unit, values: [...values] });
  return { time: time && [...time], channels: channels.map(listed), warnings: codes(warnings) };
}

/** @param {Lens.FitInput} input */
function fitted(input) {
  /** @type {Lens.Fit & { coefficients: Lens.Coefficients }} */
  const { warnings, ...numbers } = fitForces(input);
  return { ...numbers, warnings: codes(warnings) };
}

/** @param {typeof import('./inputs.json')} inputs */
export function callEverything({ cuts, fields, choices, passes, methods, tools, recordings, tests }) {
  const [cut] = cuts;
  /** @type {Lens.StoredCut} */
  const stored = fromLink(`https://example.com/#${fields}`);
  /** @type {Lens.Cut & { diameter: Lens.Quantity, pitch: Lens.PerTooth }} */
  const typed = { diameter: '1/2in', teeth: 2, vc: '800 sfm', pitch: new Float64Array([170, 190]), tir: null };
  /** @type {Lens.ChipTarget[]} */
  const targets = [{ hMax: 0.05 }, { hMean: '0.001in' }];
  const stores = (/** @type {string} */ key, /** @type {string} */ id) => toLink({ [key]: id }) === `v=1&${key}=${id}`;
  return {
    analyses: cuts.map((link) => analysed(analyze(link))),
    byModel: choices.model.split(' ').map((model) => analyze(`${cut}&model=${model}`).hMax),
    thickness: [...thickness(cuts[2], 1, [100, 130, 170], 1.5), ...thickness(cut, 0, new Float64Array([120]))],
    feeds: targets.map((target) => feedFor(cut, target)),
    stored,
    links: [toLink(stored), toLink(typed)],
    lostChoices: Object.entries(choices).flatMap(([key, ids]) => ids.split(' ').filter((id) => !stores(key, id))),
    areas: methods.map((method) => area({ ...passes, method: /** @type {'exact'} */ (method) })),
    libraries: [library(tools), library(new TextEncoder().encode(tools), { encoding: 'windows-1251' })],
    recordings: recordings.map(({ text, options }) => recording(text, /** @type {{}} */ (options))),
    fits: [fitted({ tests }), fitted({ tests, law: 'kienzle' })],
    refusals: [
      () => analyze(`${cut}&corner=7`),
      () => fromLink('v=2'),
      () => thickness(cut, 4, [0]),
      () => feedFor(cut, { hMax: -1 }),
      () => chipArea({ ...passes, feed: 0 }),
      () => readTools('', { encoding: 'no such' }),
      () => readForces('t [s],Fx [N]\n0,1\n1,2\n2,oops\n3,4\n'),
      () => fitForces({ tests: [] }),
    ].map(refusal),
  };
}
