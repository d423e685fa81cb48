// The form's inputs. What is typed goes to the session as text, unread.

import { internalOptions } from '../chiplens.js';
import { h, valueOf } from './dom.js';
import { tilePicker } from './tiles.js';

/** @typedef {import('./calculator.js').Calculator} Calculator */
/** @typedef {import('../chiplens.js').Input} Input */

/** Pixels of dragging for one step of a number. */
const DRAG_STEP = 6;

/** The id of the field that has had no tap or key since it got the focus. */
let justEntered = '';

/**
 * @param {Calculator} app
 * @param {Input[]} inputs
 * @param {boolean} withHint
 */
export function fields(app, inputs, withHint) {
  const help = inputs.find((input) => input.key === app.hint.key)?.help;
  return h(
    'div.fields',
    {},
    inputs.map((input) => field(app, input)),
    withHint && h('p.hint', { 'aria-hidden': 'true' }, help),
  );
}

/** @param {Input} input */
const canStep = (input) => ['size', 'text'].includes(input.control) && !input.locked && !input.inWorker;

/**
 * @param {Calculator} app
 * @param {Input} input
 * @param {string} text
 */
function send(app, input, text) {
  if (input.inWorker) (app.workerViews.present ?? app.shopWorker).edit(input.key, text);
  else app.edit(input.key, (session) => session.edit(input.key, text));
}

/**
 * @param {Calculator} app
 * @param {Input} input
 * @param {number} steps
 */
function step(app, { key }, steps) {
  app.edit(key, (session) => session.nudge(key, steps));
}

/**
 * @param {Calculator} app
 * @param {Input} input
 */
function field(app, input) {
  const { key, control, error } = input;
  const name = [input.label, input.symbol && h('span.symbol', {}, ` ${input.symbol}`)];
  const messages = [
    h('span.unseen', { id: `help-${key}` }, input.unit && `Unit: ${input.unit}. `, input.help),
    error && h('p.error', { id: `error-${key}` }, error),
  ];
  const props = { key, 'data-control': control, 'data-derived': input.derived, 'data-invalid': error !== null };
  if (control === 'checks') return h('fieldset.field', props, h('legend', {}, name), checks(app, input), messages);
  const label = { for: `field-${key}`, title: input.help, onpointerdown: canStep(input) ? drag(app, input) : null };
  const unit =
    input.unit && h('span.unit', { 'aria-hidden': 'true' }, input.equals && `= ${input.equals} `, input.unit);
  return h(
    'div.field',
    props,
    h('label', { ...label, 'data-steps': canStep(input) }, name),
    h('div.box', {}, editor(app, input), unit),
    messages,
  );
}

/**
 * @param {Calculator} app
 * @param {Input} input
 */
function editor(app, input) {
  const { key, control, error, locked } = input;
  const id = `field-${key}`;
  const common = {
    id,
    name: key,
    'aria-invalid': error !== null && 'true',
    'aria-describedby': `${error ? `error-${key} ` : ''}help-${key}`,
    // Focus can move in the middle of an update, so what follows from it waits for the end.
    onfocus: () => {
      justEntered = id;
      app.hint = { key, help: input.help };
      queueMicrotask(() => app.refreshText());
    },
  };
  const edited = (/** @type {Event} */ event) => send(app, input, valueOf(event));
  if (control === 'tiles') return tilePicker(app, input, common, (choice) => send(app, input, choice));
  if (control === 'select') {
    return h('select', { ...common, value: input.text, disabled: locked, onchange: edited }, options(input));
  }
  // The worker answers later, and must not overwrite what has been typed since.
  const isAhead = input.inWorker && app.root.activeElement?.id === id;
  const text = {
    ...common,
    value: isAhead ? undefined : input.text,
    placeholder: input.placeholder,
    readonly: locked,
    autocomplete: 'off',
    autocapitalize: 'off',
    spellcheck: 'false',
    oninput: edited,
    onblur: () => queueMicrotask(() => app.change((session) => session.settle(key))),
  };
  if (control === 'lines') return h('textarea', { ...text, rows: 5, wrap: 'off', placeholder: '' });
  /** @param {KeyboardEvent} event */
  const onkeydown = (event) => {
    justEntered = '';
    // It puts a phone's keyboard away.
    if (event.key === 'Enter' && matchMedia('(pointer: coarse)').matches) inputOf(event).blur();
    const way = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!way || !canStep(input)) return;
    event.preventDefault();
    step(app, input, way * (event.shiftKey ? 10 : 1));
  };
  /** @param {Event} event */
  const onclick = (event) => {
    // The first tap selects the value, so that typing replaces it. A second one places the caret.
    const box = inputOf(event);
    if (justEntered === id && box.selectionStart === box.selectionEnd) box.select();
    justEntered = '';
  };
  const inputmode = control === 'size' && 'decimal';
  return h('input', { ...text, type: 'text', inputmode, enterkeyhint: 'done', onkeydown, onclick });
}

/** @param {Event} event */
const inputOf = (event) => /** @type {HTMLInputElement} */ (event.target);

/**
 * The long lists never change, so the session leaves them out, and they are described once.
 * @type {Map<string, ReturnType<typeof describeOptions>>}
 */
const longLists = new Map();

/** @param {Input} input */
function options({ key, options: given, text }) {
  if (given.length === 0 && !longLists.has(key)) longLists.set(key, describeOptions(internalOptions(key)));
  const list = longLists.get(key) ?? describeOptions(given);
  // A value from a damaged link stays in view, beside its message.
  return [!list.ids.includes(text) && h('option', { key: 'unknown', value: text }, text), list.elements];
}

/** @param {import('../chiplens.js').Opt[]} all */
function describeOptions(all) {
  const option = (/** @type {{ id: string, label: string }} */ { id, label }) => h('option', { value: id }, label);
  const groups = [...new Set(all.map(({ group }) => group))];
  const elements = groups.map((group) => {
    const members = all.filter((one) => one.group === group).map(option);
    return group ? h('optgroup', { label: group }, members) : members;
  });
  return { ids: all.map(({ id }) => id), elements };
}

/**
 * @param {Calculator} app
 * @param {Input} input
 */
function checks(app, input) {
  const chosen = input.text.split(';');
  return input.options.map(({ id, label }) => {
    const toggled = input.options.map((option) => option.id).filter((own) => chosen.includes(own) !== (own === id));
    // An empty field would bring the default choice back.
    const onchange = () => send(app, input, toggled.join(';') || 'exact');
    const box = h('input', { type: 'checkbox', checked: chosen.includes(id), disabled: input.locked, onchange });
    return h('label.check', {}, box, label);
  });
}

/**
 * Lets a mouse step a number by dragging its label.
 * @param {Calculator} app
 * @param {Input} input
 */
function drag(app, input) {
  return (/** @type {PointerEvent} */ down) => {
    if (down.pointerType !== 'mouse' || down.button !== 0) return;
    const label = /** @type {HTMLElement} */ (down.currentTarget);
    let done = 0;
    label.setPointerCapture(down.pointerId);
    label.onpointermove = (event) => {
      if (!label.hasPointerCapture(event.pointerId)) return;
      const steps = Math.trunc((event.clientX - down.clientX) / DRAG_STEP) - done;
      done += steps;
      if (steps !== 0) step(app, input, steps);
    };
  };
}
