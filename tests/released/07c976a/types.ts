// The TypeScript types of what release 07c976a added. This needs only to compile.

import type * as Lens from 'chiplens';
import type { ChipLens, ChipLensChange } from 'chiplens/embed';

/** Compiles only while every `Value` can stand for a `Wanted`. */
type Fits<Value extends Wanted, Wanted> = [Value, Wanted];

/** These are closed, so a caller's switch needs no other case. */
export type Closed = [
  Fits<Lens.Verdict, 'ok' | 'caution' | 'over'>,
  Fits<Lens.Bifurcation, 'hopf' | 'flip' | 'fold'>,
  Fits<Lens.MoveKind, 'rapid' | 'line' | 'arc'>,
];

export type Ids = [
  Fits<'ok' | 'caution' | 'over', Lens.Verdict>,
  Fits<'hopf' | 'flip' | 'fold', Lens.Bifurcation>,
  Fits<'rapid' | 'line' | 'arc', Lens.MoveKind>,
  Fits<'setup' | 'program' | 'proposed', Lens.StockSource>,
  Fits<'flat' | 'ball' | 'bull' | 'chamfer' | 'face' | 'high-feed' | 'round' | 'saw', Lens.StoredCut['toolType']>,
  Fits<
    | 'aluminium'
    | 'cast-aluminium'
    | 'copper'
    | 'mild-steel'
    | 'steel'
    | 'tough-steel'
    | 'tool-steel'
    | 'tough-tool-steel'
    | 'hardened'
    | 'stainless'
    | 'ferritic-stainless'
    | 'ph-stainless'
    | 'grey-iron'
    | 'ductile-iron'
    | 'titanium'
    | 'superalloy'
    | 'plastic'
    | 'composite'
    | 'graphite'
    | 'wood',
    Lens.StoredCut['materialGroup']
  >,
  Fits<'inserts', Lens.StoredCut['toolMaterial']>,
  Fits<'milling' | 'turning', Lens.StoredCut['chatterOf']>,
  Fits<'router' | 'light' | 'medium' | 'heavy', Lens.StoredCut['spindleClass']>,
  Fits<'collet' | 'side-lock' | 'shrink' | 'chuck', Lens.StoredCut['toolHolder']>,
  Fits<'carbide' | 'steel', Lens.StoredCut['insertMaterial']>,
  Fits<'cautious' | 'normal' | 'bold', Lens.StoredCut['approach']>,
  Fits<'chatter' | 'program', Lens.StoredCut['view']>,
];

/** A result may gain properties. */
export type Results = [
  Fits<Lens.Analysis, { scallop: number | null; endChip: number | null }>,
  Fits<Lens.Forces, { axialKnown: boolean; range: [number, number] | null }>,
  Fits<Lens.Tool, { fullDiameter: number | null; fluteLength: number | null; toolType: string }>,
  Fits<Lens.ToolPreset, { stepover: number | null }>,
  Fits<
    Lens.Limits,
    {
      verdict: Lens.Verdict;
      message: string;
      demands: Lens.Demand[];
      unchecked: string[];
      assumed: string[];
      largest: Lens.Largest;
      largestOk: Lens.Largest;
    }
  >,
  Fits<
    Lens.Demand,
    { code: string; needed: number; limit: number; ok: [number, number]; verdict: Lens.Verdict; message: string }
  >,
  Fits<Lens.Largest, { fz: number | null; ap: number | null; ae: number | null; rampPitch: number | null }>,
  Fits<Lens.Recommendation, { limitedBy: string; verdict: Lens.Verdict; message: string; published: Lens.Published }>,
  Fits<Lens.Published, { speed: [number, number]; chip: [number, number] }>,
  Fits<Lens.PowerFit, { factor: number; standardError: number | null; predicted: number[]; warnings: Lens.Warning[] }>,
  Fits<
    Lens.Curve,
    {
      name: string;
      frequency: Float64Array;
      real: Float64Array;
      imaginary: Float64Array;
      coherence: Float64Array | null;
    }
  >,
  Fits<Lens.Frf, { curves: Lens.Curve[]; warnings: Lens.Warning[] }>,
  Fits<
    Lens.ModeFit,
    {
      frequency: number[];
      damping: number[];
      stiffness: number[];
      error: number;
      band: [number, number];
      warnings: Lens.Warning[];
    }
  >,
  Fits<Lens.Learned, { rightBefore: number; rightAfter: number; warnings: Lens.Warning[] }>,
  Fits<
    Lens.Heard,
    {
      chatter: boolean;
      chatterFrequency: number | null;
      rpm: number;
      speeds: number[];
      frequency: Float64Array;
      amplitude: Float64Array;
      warnings: Lens.Warning[];
    }
  >,
  Fits<Lens.Stability, { stable: boolean; multiplier: number; kind: Lens.Bifurcation; chatterFrequency: number }>,
  Fits<
    Lens.Lobes,
    { rpm: Float64Array; depth: Float64Array; chatterFrequency: Float64Array; warnings: Lens.Warning[] }
  >,
  Fits<
    Lens.Vibration,
    {
      stable: boolean;
      wallError: number | null;
      largest: [number, number];
      chatterFrequency: number | null;
      time: Float64Array;
      x: Float64Array;
      y: Float64Array;
      period: number;
      frequency: Float64Array;
      amplitude: Float64Array;
      height: Float64Array;
      wall: Float64Array;
    }
  >,
  Fits<Lens.StockBlock, { min: [number, number, number]; max: [number, number, number] }>,
  Fits<
    Lens.Program,
    {
      moves: Lens.ProgramMove[];
      tools: Lens.ProgramTool[];
      stock: Lens.StockBlock;
      stockSource: Lens.StockSource;
      warnings: Lens.Warning[];
    }
  >,
  Fits<
    Lens.ProgramMove,
    {
      line: number;
      kind: Lens.MoveKind;
      to: [number | null, number | null, number | null];
      length: number;
      feed: number;
      rpm: number;
      tool: number;
    }
  >,
  Fits<Lens.ProgramTool, { number: number; name: string; diameter: number | null; corner: number | null }>,
  Fits<
    Lens.Simulated,
    {
      moves: Lens.MoveLoad[];
      volume: number;
      seconds: number;
      findings: Lens.Finding[];
      verdict: Lens.Verdict;
      unchecked: string[];
      tools: Lens.ToolTime[];
      cell: number;
      warnings: Lens.Warning[];
    }
  >,
  Fits<
    Lens.MoveLoad,
    { line: number; volume: number; hMax: number; peakForce: number | null; power: number | null; engagement: number }
  >,
  Fits<Lens.ToolTime, { number: number; seconds: number; airSeconds: number }>,
  Fits<
    Lens.Finding,
    { code: string; line: number; lines: [number, number]; tool: number; verdict: Lens.Verdict; message: string }
  >,
  Fits<
    Lens.BetterFeeds,
    { secondsBefore: number; secondsAfter: number; changedLines: number[]; warnings: Lens.Warning[] }
  >,
];

type AnyCut = Lens.Cut | string;
type Bytes = ArrayBuffer | Uint8Array | string;
type Quantity = number | string;
type Numbers = readonly number[] | Float64Array | Float32Array | Int16Array | Int32Array;
type MeasuredCurve = { frequency: Numbers; real: Numbers; imaginary: Numbers };

/** An argument may gain properties that are optional. It must keep every one that is `Given`. */
type Takes<Argument, Given extends Argument & Record<Exclude<keyof Given, keyof Argument>, never>> = [Argument, Given];

export type Arguments = [
  Fits<Numbers, Lens.Numbers>,
  Takes<Lens.MeasuredCurve, MeasuredCurve>,
  Takes<Lens.PowerInput, { tests: readonly { cut: AnyCut; power: Quantity; idle: Quantity }[] }>,
  Takes<
    Lens.LobeOptions,
    {
      rpm: Numbers | number;
      maxDepth?: Quantity;
      method?: 'periodic' | 'zero-order';
      x?: MeasuredCurve;
      y?: Lens.Curve;
    }
  >,
  Takes<Lens.ReadFrfOptions, { unit?: string }>,
  Takes<
    Lens.TestCut,
    { rpm: Quantity; ap: Quantity; chatter: boolean; frequency?: Quantity | null; ae?: Quantity | null }
  >,
  Takes<Lens.ListenOptions, { sampleRate: Quantity; teeth: number; rpm: Quantity }>,
  Takes<
    Lens.Setup,
    {
      stock?: { min: readonly Quantity[]; max: readonly Quantity[] };
      tools?: Record<number, AnyCut>;
      cut?: AnyCut;
      units?: 'metric' | 'mm' | 'inch';
      compensation?: 'radius' | 'wear';
      blockDelete?: boolean;
      manualRpm?: Quantity;
    }
  >,
  Takes<Lens.FeedOptions, { targetChip?: Quantity; maxFactor?: number; split?: boolean; keep?: readonly number[] }>,
];

type NumberKey =
  | 'includedAngle'
  | 'fullDiameter'
  | 'fluteLength'
  | 'stepover'
  | 'chamfer'
  | 'ramp'
  | 'holeDiameter'
  | 'rampPitch'
  | 'forceFactor'
  | 'targetScallop'
  | 'minRpm'
  | 'maxForce'
  | 'shankDiameter'
  | 'frequencyDoubt'
  | 'depthDoubt'
  | 'holderLength'
  | 'learnedCuts'
  | 'lobesFrom'
  | 'lobesTo'
  | 'lobesDepth'
  | 'turnOverhang'
  | 'barDiameter'
  | 'idlePower'
  | 'cutPower';
type ListKey = 'xFrequency' | 'xDamping' | 'xStiffness' | 'yFrequency' | 'yDamping' | 'yStiffness';
type TextKey =
  | 'toolType'
  | 'materialGroup'
  | 'chatterOf'
  | 'modesTool'
  | 'spindleClass'
  | 'toolHolder'
  | 'testCuts'
  | 'insertMaterial'
  | 'powers'
  | 'approach';

export type Fields = [
  Takes<Lens.Cut, Record<NumberKey, Quantity | null>>,
  Takes<Lens.Cut, Record<ListKey, readonly Quantity[] | Float64Array | string | null>>,
  Takes<Lens.Cut, Record<TextKey, string>>,
  Fits<Lens.StoredCut[NumberKey], number | undefined>,
  Fits<Lens.StoredCut[ListKey], number[] | undefined>,
  Fits<Lens.StoredCut[TextKey], string | undefined>,
];

export type Calls = [
  Fits<typeof Lens.stepoverFor, (cut: AnyCut, scallop: Quantity) => number>,
  Fits<typeof Lens.limits, (cut: AnyCut) => Lens.Limits>,
  Fits<typeof Lens.recommend, (cut: AnyCut) => Lens.Recommendation & { cut: Lens.StoredCut }>,
  Fits<typeof Lens.fitPower, (input: Lens.PowerInput) => Lens.PowerFit>,
  Fits<typeof Lens.stability, (cut: AnyCut) => Lens.Stability>,
  Fits<typeof Lens.lobes, (cut: AnyCut, options: Lens.LobeOptions) => Lens.Lobes>,
  Fits<typeof Lens.vibration, (cut: AnyCut) => Lens.Vibration>,
  Fits<typeof Lens.readFrf, (bytes: Bytes, options?: Lens.ReadFrfOptions | number) => Lens.Frf>,
  Fits<typeof Lens.fitModes, (curve: Lens.MeasuredCurve, band?: { from?: Quantity; to?: Quantity }) => Lens.ModeFit>,
  Fits<typeof Lens.learnModes, (cut: AnyCut, tests: readonly Lens.TestCut[]) => Lens.Learned & { cut: Lens.StoredCut }>,
  Fits<typeof Lens.listen, (samples: Numbers, options: Lens.ListenOptions) => Lens.Heard>,
  Fits<typeof Lens.readProgram, (bytes: Bytes, setup?: Lens.Setup | number) => Lens.Program>,
  Fits<typeof Lens.simulateProgram, (bytes: Bytes, setup: Lens.Setup) => Lens.Simulated>,
  Fits<
    typeof Lens.optimizeProgram,
    (bytes: Bytes, setup: Lens.Setup, options?: Lens.FeedOptions) => Lens.BetterFeeds & { bytes: Uint8Array }
  >,
];

export type Embedding = [
  Fits<HTMLElementTagNameMap['chip-lens'], ChipLens>,
  Fits<ChipLens, HTMLElement & { ready: Promise<void>; cut: Lens.StoredCut | null; link: string; problems: string[] }>,
  Fits<ChipLensChange, { cut: Lens.StoredCut; link: string; field: string | null }>,
];
