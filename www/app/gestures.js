// What the pointer, the wheel and the keys do on a picture.

/** @typedef {import('./pictures.js').Picture} Picture */

export const ZOOM_STEP = 1.6;
/** A pointer that moves by more pixels than this has dragged. */
const TAP_SLACK = 5;

/** @param {Picture} picture */
export function listen(picture) {
  if (picture.handling === 'zoom') panAndZoom(picture);
  else if (picture.handling === 'explore') explore(picture);
  else if (picture.handling === 'seek') seek(picture);
  else if (picture.handling === 'range') dragRange(picture);
  else if (picture.handling === 'pick') pick(picture);
  else if (picture.handling !== 'still') point(picture);
}

/**
 * @param {KeyboardEvent} event
 * @returns {number[] | undefined} The way that an arrow key points, to the right and down.
 */
function arrow(event) {
  return { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
}

/**
 * A drag moves the shared cursor; a chart without one follows the pointer.
 * @param {Picture} picture
 */
function point({ app, canvas, id, handling }) {
  let column = 0;
  /** @param {number} x */
  const pointAt = (x) => {
    column = Math.min(Math.max(x, 0), canvas.clientWidth);
    app.session.pointAt(id, column);
    app.pictures.requestDraw();
  };
  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    if (handling === 'cursor') app.pictures.cursor.stop();
    pointAt(event.offsetX);
  };
  canvas.onpointermove = (event) => {
    if (handling === 'probe' || canvas.hasPointerCapture(event.pointerId)) pointAt(event.offsetX);
  };
  canvas.onkeydown = (event) => {
    const steps = (arrow(event)?.[0] ?? 0) * (event.shiftKey ? 10 : 1);
    if (steps === 0) return;
    event.preventDefault();
    if (handling === 'cursor') app.pictures.cursor.moveTo(Math.round(app.session.cursor) + steps);
    else pointAt((column || canvas.clientWidth / 2) + 4 * steps);
  };
}

/**
 * A click, since a finger that lands may be about to scroll the page.
 * @param {Picture} picture
 */
function pick({ app, canvas, id }) {
  canvas.onclick = (event) => app.change((session) => session.pickAt(id, event.offsetX, event.offsetY));
  canvas.onkeydown = (event) => {
    const way = arrow(event);
    if (!way) return;
    event.preventDefault();
    app.change((session) => session.pickBeside(way[0], -way[1]));
  };
}

/** @param {Picture} picture */
function seek({ app, canvas, id }) {
  const seekAt = (/** @type {MouseEvent} */ event) =>
    app.timeline.seek('time', String(app.session.xAt(id, event.offsetX)));
  canvas.onpointerdown = (event) => canvas.setPointerCapture(event.pointerId);
  canvas.onpointermove = (event) => canvas.hasPointerCapture(event.pointerId) && seekAt(event);
  canvas.onclick = seekAt;
  canvas.onkeydown = (event) => {
    const steps = (arrow(event)?.[0] ?? 0) * (event.shiftKey ? 10 : 1);
    if (steps === 0) return;
    event.preventDefault();
    app.timeline.seek('moves', String(steps), true);
  };
}

/** @param {Picture} picture */
function explore(picture) {
  const { app, canvas, id } = picture;
  let [x, y] = [0, 0];
  panAndZoom(picture);
  canvas.addEventListener('pointerdown', (event) => ([x, y] = [event.offsetX, event.offsetY]));
  canvas.onclick = (event) => {
    const isTap = Math.hypot(event.offsetX - x, event.offsetY - y) < TAP_SLACK;
    if (isTap) app.timeline.seek(`point:${id}`, app.session.dataAt(id, x, y).join(' '));
  };
}

/** @param {Picture} picture */
function dragRange({ app, canvas, id }) {
  /** @type {Float64Array | undefined} */
  let range;
  /** @param {PointerEvent} event */
  const drag = (event) => {
    if (!canvas.hasPointerCapture(event.pointerId)) return;
    range = app.session.dragRange(id, event.offsetX);
    app.pictures.requestDraw();
  };
  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    // A finger that lands may be about to scroll the page.
    if (event.pointerType === 'mouse') drag(event);
  };
  canvas.onpointermove = drag;
  canvas.addEventListener('lostpointercapture', () => {
    if (range) app.workerViews.present?.setRange(id, range[0], range[1]);
    range = undefined;
  });
}

/** @param {Picture} picture */
function panAndZoom(picture) {
  const { canvas, app } = picture;
  /** @type {Map<number, number[]>} */
  const pointers = new Map();
  const grip = () => {
    const [first, second = first] = pointers.values();
    const middle = [(first[0] + second[0]) / 2, (first[1] + second[1]) / 2];
    return { middle, spread: Math.hypot(first[0] - second[0], first[1] - second[1]) };
  };
  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
  };
  canvas.onpointermove = (event) => {
    if (!pointers.has(event.pointerId)) return;
    const before = grip();
    pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
    // Until the drawing is zoomed, one finger scrolls the page.
    if (event.pointerType === 'touch' && pointers.size === 1 && picture.framing === 'whole') return;
    const { middle, spread } = grip();
    const shift = [middle[0] - before.middle[0], middle[1] - before.middle[1]];
    picture.move(before.spread > 0 ? spread / before.spread : 1, middle, shift);
  };
  canvas.addEventListener('lostpointercapture', (event) => pointers.delete(event.pointerId));
  canvas.ondblclick = (event) => picture.move(3, [event.offsetX, event.offsetY]);
  /** @param {WheelEvent} event */
  const wheel = (event) => {
    // Otherwise the wheel scrolls the page, as it does everywhere else.
    if (!event.ctrlKey && app.root.activeElement !== canvas) return;
    event.preventDefault();
    picture.move(Math.exp(-0.005 * Math.min(Math.max(event.deltaY, -60), 60)), [event.offsetX, event.offsetY]);
  };
  canvas.addEventListener('wheel', wheel, { passive: false });
  canvas.onkeydown = (event) => {
    const [way, factor] = [arrow(event), { '+': ZOOM_STEP, '=': ZOOM_STEP, '-': 1 / ZOOM_STEP }[event.key]];
    if ((!way && !factor) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    picture.move(
      factor ?? 1,
      undefined,
      way?.map((part) => -30 * part),
    );
  };
}
