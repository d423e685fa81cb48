// The small drawings of tool types, passes, hole tools and inserts, on a grid of 48 by 36.

/**
 * Path data for each part, in the order of painting, and what the thing is used for.
 * @typedef {{ stock?: string, tool?: string, taken?: string, line?: string, use: string }} Drawing
 */

/** @type {Record<string, Record<string, Drawing | undefined> | undefined>} */
export const DRAWINGS = {
  toolType: {
    flat: { tool: 'M17 0V32H31V0', line: 'M17 18L31 10M17 28L31 20', use: 'Square corners' },
    ball: { tool: 'M17 0V25a7 7 0 0 0 14 0V0', line: 'M17 16L31 8M17 25L31 17', use: 'Curved surfaces' },
    bull: {
      tool: 'M15 0V27a5 5 0 0 0 5 5h8a5 5 0 0 0 5-5V0',
      line: 'M15 16L33 7M15 26L33 17',
      use: 'An end mill with a corner radius',
    },
    chamfer: { tool: 'M19 0V12H11V19L24 33L37 19V12H29V0', line: 'M24 33L27 12', use: 'Edges, grooves, engraving' },
    face: {
      tool: 'M18 0V12H4V22L12 31H36L44 22V12H30V0',
      taken: 'M4 22L12 31L17 26L9 17zM44 22L36 31L31 26L39 17z',
      use: 'Inserts at 45° to 90°',
    },
    'high-feed': {
      tool: 'M16 0V12H7V28L19 31H29L41 28V12H32V0',
      taken: 'M7 28L19 31L21 23L9 20zM41 28L29 31L27 23L39 20z',
      use: 'Shallow and fast, at 10° to 20°',
    },
    round: {
      tool: 'M17 0V12H8V25H13V28H35V25H40V12H31V0',
      taken: 'M6 26a6 6 0 1 0 12 0a6 6 0 1 0-12 0M30 26a6 6 0 1 0 12 0a6 6 0 1 0-12 0',
      use: 'Button or copy mill',
    },
    saw: {
      tool: 'M20 0V22H2V26H20V31H28V26H46V22H28V0',
      line: 'M6 22v4M11 22v4M37 22v4M42 22v4',
      use: 'Slits and keyways',
    },
  },
  pass: {
    side: {
      stock: 'M2 12H22V28H46V35H2z',
      tool: 'M15 0V28H31V0',
      taken: 'M15 12H22V28H15z',
      use: 'Along an upright wall',
    },
    slot: {
      stock: 'M2 14H46V35H2z',
      tool: 'M16 0V28H32V0',
      taken: 'M16 14H32V28H16z',
      use: 'The whole tool, or a V groove',
    },
    stepover: {
      stock: 'M2 18H19a10 10 0 0 0 14 8a10 10 0 0 0 9 0a10 10 0 0 0 4 1V35H2z',
      tool: 'M9 0V17a10 10 0 0 0 20 0V0',
      taken: 'M9 18H19a10 10 0 0 0 5 8A10 10 0 0 1 9 18z',
      use: 'Beside the last pass, as in finishing',
    },
    face: {
      stock: 'M12 20H36V35H12z',
      tool: 'M19 0V10H4V25H44V10H29V0',
      taken: 'M12 20H36V25H12z',
      use: 'Across a strip of stock',
    },
    chamfer: {
      stock: 'M2 16H25V35H2z',
      tool: 'M14 0V13L30 29L46 13V0',
      taken: 'M17 16H25V24z',
      use: 'Off a square edge',
    },
    ramp: {
      stock: 'M2 16L24 27H38V16H46V35H2z',
      tool: 'M24 0V27H38V0',
      taken: 'M38 16H41V30H27L24 27H38z',
      line: 'M4 6L19 13.5M14.5 14.5L19 13.5L17 9.5',
      use: 'Down a straight slope',
    },
    helix: {
      stock: 'M2 14H11V27L37 31V14H46V35H2z',
      tool: 'M23 0V31H37V0',
      taken: 'M23 27H37V31H23z',
      line: 'M21 5C4 6 8 12 21 11M21 14C8 15 12 22 21 21',
      use: 'Helical entry: round and down',
    },
  },
  holeTool: {
    drill: {
      stock: 'M2 16H18V27L24 31L30 27V16H46V35H2z',
      tool: 'M18 0V27L24 31L30 27V0',
      line: 'M18 13L30 4M18 24L30 15',
      use: 'A twist drill, with its pecks',
    },
    spot: {
      stock: 'M2 24H18L24 30L30 24H46V35H2z',
      tool: 'M15 0V21L24 30L33 21V0',
      line: 'M24 30L28 10',
      use: 'Starts a hole, or chamfers it',
    },
    ream: {
      stock: 'M2 14H17V27L19 29V35H2zM46 14H31V27L29 29V35H46z',
      tool: 'M20 0V8H17V27L20 30H28L31 27V8H28V0',
      line: 'M22 9V30M26 9V30',
      use: 'An exact size, with the drill before it',
    },
    tap: {
      tool: 'M20 0V9L16 11L20 13L16 15L20 17L16 19L20 21L17 23L20 25L19 27L21 31H27L29 27L28 25L31 23L28 21L32 19L28 17L32 15L28 13L32 11L28 9V0',
      line: 'M24 8V31',
      use: 'Cuts a thread: the whole hole from its name',
    },
    'form-tap': {
      tool: 'M20 0V9q-6 2 0 4q-6 2 0 4q-6 2 0 4q-5 2 0 4L22 31H26L28 25q5-2 0-4q6-2 0-4q6-2 0-4q6-2 0-4V0',
      use: 'Presses a thread, without chips',
    },
  },
  insert: {
    c: { tool: 'M12 31L10 9L32 3L34 25z', taken: 'M22 17m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0', use: 'CNMG, WNMG, CCMT' },
    d: { tool: 'M14 34L15 13L33 2L32 23z', taken: 'M23.5 18m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0', use: 'DNMG, DCMT' },
    v: { tool: 'M18 35L19 16L30 1L29 20z', taken: 'M24 18m-2 0a2 2 0 1 0 4 0a2 2 0 1 0-4 0', use: 'VNMG, VBMT' },
    t: { tool: 'M13 33L14 3L39 19z', taken: 'M22 18m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0', use: 'TNMG, TCMT' },
    s: { tool: 'M16 32L10 10L32 4L38 26z', taken: 'M24 18m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0', use: 'SNMG, SCMT' },
    r: {
      tool: 'M10 18a14 14 0 1 0 28 0a14 14 0 1 0-28 0',
      taken: 'M24 18m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0',
      use: 'RCMT, RNMG',
    },
    other: { line: 'M14 4V28a4 4 0 0 0 6 3L42 18', use: 'As given by the lead and the trail' },
  },
};
