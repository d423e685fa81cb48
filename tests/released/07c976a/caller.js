// A program written against release 07c976a: its advice, chatter and programs. This folder is frozen: a change that it
// refuses is a break. Where forces count it uses its own coefficients, since the catalogue's may be corrected.

import {
  analyze,
  fitModes,
  fitPower,
  fromLink,
  learnModes,
  limits,
  listen,
  lobes,
  optimizeProgram,
  readFrf,
  readProgram,
  readTools,
  recommend,
  simulateProgram,
  stability,
  stepoverFor,
  toLink,
  vibration,
} from 'chiplens';

/** @import * as Lens from 'chiplens' */
/** @typedef {typeof import('./inputs.json')} Inputs */

/**
 * The receptance of one mode, from 1 to 2000 Hz. A negative stiffness turns it upside down.
 * @param {{ frequency: number, damping: number, stiffness: number }} mode
 */
function curveOf(mode) {
  /** @type {{ frequency: number[], real: number[], imaginary: number[] }} */
  const curve = { frequency: [], real: [], imaginary: [] };
  for (let frequency = 1; frequency <= 2000; frequency++) {
    const ratio = frequency / mode.frequency;
    const elastic = 1 - ratio * ratio;
    const loss = 0.02 * mode.damping * ratio;
    const size = mode.stiffness * (elastic * elastic + loss * loss);
    curve.frequency.push(frequency);
    curve.real.push(elastic / size);
    curve.imaginary.push(-loss / size);
  }
  return curve;
}

/**
 * Two seconds at 8000 samples a second, with a little noise from Park and Miller's generator.
 * @param {[frequency: number, amplitude: number][]} tones
 */
function soundOf(tones) {
  const samples = new Float64Array(16_000);
  let noise = 1;
  for (const index of samples.keys()) {
    noise = (noise * 16_807) % 2_147_483_647;
    samples[index] = (noise / 2_147_483_647 - 0.5) / 20;
    for (const [frequency, amplitude] of tones) {
      samples[index] += amplitude * Math.sin((2 * Math.PI * frequency * index) / 8000);
    }
  }
  return samples;
}

/** @param {string} cut */
function recommended(cut) {
  const recommendation = recommend(cut);
  return { ...recommendation, verdictOnCut: limits(recommendation.cut).verdict };
}

/**
 * @param {string} cut
 * @param {Lens.TestCut[]} tests
 */
function learned(cut, tests) {
  const revision = learnModes(cut, tests);
  const isCalledRight = (/** @type {Lens.TestCut} */ { rpm, ap, chatter }) =>
    stability({ ...revision.cut, rpm, ap }).stable !== chatter;
  return { ...revision, calledRight: tests.map(isCalledRight) };
}

/**
 * @param {string} text
 * @param {Lens.Setup} setup
 * @param {Lens.FeedOptions} [options]
 */
function optimized(text, setup, options) {
  const { bytes, ...numbers } = optimizeProgram(text, setup, options);
  const feedMoves = readProgram(bytes, setup).moves.filter((move) => move.kind !== 'rapid');
  const feeds = feedMoves.map((move) => move.feed);
  return {
    ...numbers,
    text: new TextDecoder().decode(bytes),
    lowestFeed: Math.min(...feeds),
    highestFeed: Math.max(...feeds),
    feedLength: feedMoves.reduce((sum, move) => sum + move.length, 0),
  };
}

/**
 * How each call takes one of its cases in inputs.json. A case's set-up lies over the usual one.
 * @param {Lens.Setup} usualSetup
 * @returns {Record<string, (input: any) => unknown>}
 */
function calls(usualSetup) {
  return {
    analyze: ({ cut }) => analyze(cut),
    stepoverFor: ({ cut, scallop }) => stepoverFor(cut, scallop),
    limits: ({ cut }) => limits(cut),
    recommend: ({ cut }) => recommended(cut),
    fitPower: ({ tests }) => fitPower({ tests }),
    readTools: ({ text }) => readTools(text),
    toLink: ({ cut }) => toLink(cut),
    stability: ({ cut }) => stability(cut),
    lobes: ({ cut, x, y, ...options }) => lobes(cut, { ...options, x: x && curveOf(x), y: y && curveOf(y) }),
    vibration: ({ cut }) => vibration(cut),
    readFrf: ({ text, ...options }) => readFrf(text, options),
    fitModes: ({ mode, ...band }) => fitModes(curveOf(mode), band),
    learnModes: ({ cut, tests }) => learned(cut, tests),
    listen: ({ tones, teeth, rpm }) => listen(soundOf(tones), { sampleRate: 8000, teeth, rpm }),
    readProgram: ({ text, setup }) => readProgram(text, { ...usualSetup, ...setup }),
    simulateProgram: ({ text, setup }) => simulateProgram(text, { ...usualSetup, ...setup }),
    optimizeProgram: ({ text, setup, options }) => optimized(text, { ...usualSetup, ...setup }, options),
  };
}

/** @param {() => unknown} call */
function outcome(call) {
  try {
    return call();
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    const { field, line, message } = /** @type {Lens.InputError} */ (error);
    return { refusal: { field, line: line ?? null, message } };
  }
}

/**
 * The choices that a link no longer holds.
 * @param {Record<string, string>} choices
 */
function lostChoices(choices) {
  const lost = [];
  for (const [key, ids] of Object.entries(choices)) {
    for (const id of ids.split(' ')) {
      if (outcome(() => toLink({ [key]: id })) !== `v=1&${key}=${id}`) lost.push(`${key}=${id}`);
    }
  }
  return lost;
}

/** @param {object} result */
function typedArraysIn(result) {
  const properties = Object.entries(result).filter(([, value]) => ArrayBuffer.isView(value));
  return Object.fromEntries(properties.map(([key, value]) => [key, value.constructor.name]));
}

/**
 * What only scripts have: text with units in place of numbers, typed arrays, and arguments of the wrong shape.
 * @param {Inputs} inputs
 */
function scriptForms({ parts, cases }) {
  const cut = fromLink(`${parts.chatterCut}&${parts.modes}&rpm=10000&ap=0.5`);
  const curve = curveOf({ frequency: 922, damping: 1.1, stiffness: 1.34 });
  const sound = Float32Array.from(soundOf([[300, 1]]));
  const tapTest = cases.readFrf['a table with headings'].text;
  const program = `${parts.start}${parts.sideCut}`;
  const programBytes = new TextEncoder().encode(program);
  /** @type {Lens.Setup} */
  const setup = {
    stock: { min: [0, 0, '-1/2in'], max: ['10 cm', 60, 0] },
    tools: { 1: { diameter: '10 mm', teeth: 3 } },
    cut: fromLink(parts.forces),
    units: 'mm',
    manualRpm: '9000 rpm',
  };
  /** @type {(wrong: unknown) => any} */
  const untyped = (wrong) => wrong;
  return {
    stored: fromLink(cases.toLink['every new field'].cut),
    shares: fromLink('diameter=10&ae=10%25&ap=2xD&stickout=3xD&fluteLength=2.5D&stepover=slot'),
    stepover: stepoverFor({ diameter: 6, teeth: 2, corner: 3, rpm: 9000, ap: 1 }, '5 µm'),
    powerFactor: fitPower({ tests: [{ cut: { ...cut, fz: 0.1 }, power: '850 W', idle: '0.8 kW' }] }).factor,
    oneSpeed: lobes(cut, { rpm: 10_000, maxDepth: '1/4in' }).rpm,
    staysStable: lobes(cut, { rpm: new Int32Array([10_000]), maxDepth: 0.5 }).depth[0] === Infinity,
    bandWithUnits: fitModes(curve, { from: '500 Hz', to: '1.5 kHz' }).frequency,
    mappedTapTests: [tapTest].map(readFrf)[0].curves.length,
    mappedPrograms: [programBytes.buffer].map(readProgram)[0].stockSource,
    stockWithUnits: readProgram(programBytes, setup).stock,
    typedArrays: {
      lobes: typedArraysIn(lobes(cut, { rpm: [10_000] })),
      vibration: typedArraysIn(vibration(cut)),
      curve: typedArraysIn(readFrf(tapTest).curves[0]),
      heard: typedArraysIn(listen(sound, { sampleRate: '8 kHz', teeth: 3, rpm: '6000 rpm' })),
      betterFeeds: typedArraysIn(optimizeProgram(program, setup, { targetChip: '30 µm' })),
    },
    refusals: [
      () => lobes(cut, { rpm: [9000], method: untyped('guess') }),
      () => lobes(cut, { rpm: [9000], method: 'zero-order', x: untyped({ frequency: [1] }) }),
      () => fitModes(untyped({})),
      () => learnModes(cut, [{ rpm: 9000, ap: 1, chatter: untyped('yes') }]),
      () => listen(untyped('noise'), { sampleRate: 8000, teeth: 3, rpm: 6000 }),
      () => readProgram(program, { stock: { min: [0, 0], max: [1, 1, 1] } }),
      () => readProgram(program, { tools: untyped({ two: {} }) }),
      () => readProgram(program, { units: untyped('feet') }),
      () => readProgram(program, { compensation: untyped('none') }),
      () => readProgram(program, { blockDelete: untyped('yes') }),
      () => optimizeProgram(program, setup, { split: untyped('yes') }),
      () => optimizeProgram(program, setup, { keep: [1.5] }),
    ].map(outcome),
  };
}

/**
 * The inputs with each `{name}` replaced by the part of that name.
 * @param {Inputs} inputs
 * @returns {Inputs}
 */
function withParts(inputs) {
  let text = JSON.stringify(inputs);
  for (const [name, part] of Object.entries(inputs.parts)) {
    text = text.replaceAll(`{${name}}`, JSON.stringify(part).slice(1, -1));
  }
  return JSON.parse(text);
}

/**
 * The results of every case, as JSON holds them: with lists for typed arrays, and null for an infinity.
 * @param {Inputs} shortInputs
 */
export function callEverything(shortInputs) {
  const inputs = withParts(shortInputs);
  /** @type {Record<string, unknown>} */
  const results = { lostChoices: lostChoices(inputs.choices), scriptForms: outcome(() => scriptForms(inputs)) };
  const callsByName = calls(inputs.setup);
  for (const [callName, cases] of Object.entries(inputs.cases)) {
    const call = callsByName[callName];
    const outcomes = Object.entries(cases).map(([name, input]) => [name, outcome(() => call(input))]);
    results[callName] = Object.fromEntries(outcomes);
  }
  const text = JSON.stringify(results, (_, value) => (value instanceof Float64Array ? [...value] : value));
  return JSON.parse(text);
}
