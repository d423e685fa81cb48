// Describes elements as plain objects, and updates the document in place so that focus and selection stay.
// Text only ever becomes text nodes and attribute values: nothing here parses markup.

/**
 * Attributes, but for: `on…` handlers; `value`, `checked` and `open`, which follow the live property; `--…` custom
 * properties; `key`, which identifies an element among its siblings; and `ref`, which is called
 * with the element and then owns its children.
 * @typedef {Record<string, unknown>} Props
 */
/** @typedef {{ tag: string, identity: string, props: Props, children: (Description | string)[] }} Description */
/** @typedef {Description | string | false | null | undefined | Children} Child */
/** @typedef {{ length: number, [index: number]: Child }} Children */
/** @typedef {{ node: ChildNode, identity: string, shown: Description | string | null }} Mounted */

const SVG_TAGS = ['svg', 'path', 'circle'];
const LIVE_PROPERTIES = ['value', 'checked', 'open'];

/**
 * What each element's children were last made to show. Comparing with this is far quicker than reading the document.
 * @type {WeakMap<Node, Mounted[]>}
 */
const mounted = new WeakMap();

/**
 * @param {string} selector A tag, with any classes after it: `p.note`.
 * @param {Props} [props] It becomes the description's own.
 * @param {Child[]} children
 * @returns {Description}
 */
export function h(selector, props = {}, ...children) {
  const dot = selector.indexOf('.');
  if (dot >= 0) props.class = selector.slice(dot + 1).replaceAll('.', ' ');
  const identity = props.key === undefined ? selector : `${selector} ${props.key}`;
  return { tag: dot < 0 ? selector : selector.slice(0, dot), identity, props, children: flatten(children, []) };
}

/**
 * @param {string} label
 * @param {() => unknown} onclick
 * @param {Props} [props]
 */
export function button(label, onclick, props = {}) {
  return h('button', { type: 'button', onclick, ...props }, label);
}

/**
 * The value of the input that an event came from.
 * @param {Event} event
 */
export function valueOf(event) {
  return /** @type {HTMLInputElement} */ (event.target).value;
}

/**
 * @param {Child} child
 * @param {(Description | string)[]} list
 */
function flatten(child, list) {
  if (Array.isArray(child)) for (const each of child) flatten(each, list);
  else if (child) list.push(/** @type {Description | string} */ (child));
  return list;
}

/** @param {Description | string} child */
const identify = (child) => (typeof child === 'string' ? '' : child.identity);

/**
 * Makes the children of `parent` match the description.
 * @param {Element | ShadowRoot} parent
 * @param {Child} children
 */
export function patch(parent, children) {
  show(parent, flatten(children, []));
}

/**
 * @param {Element | ShadowRoot} parent
 * @param {(Description | string)[]} wanted
 */
function show(parent, wanted) {
  let entries = mounted.get(parent) ?? [];
  if (entries.length !== wanted.length || wanted.some((child, index) => identify(child) !== entries[index].identity)) {
    entries = rearrange(parent, entries, wanted);
    mounted.set(parent, entries);
  }
  for (let index = 0; index < wanted.length; index++) {
    const child = wanted[index];
    const { node, shown } = entries[index];
    if (child === shown) continue;
    entries[index].shown = child;
    if (typeof child === 'string') node.nodeValue = child;
    else update(/** @type {HTMLElement} */ (node), /** @type {Description | null} */ (shown)?.props ?? {}, child);
  }
}

/**
 * Adds and removes nodes, and moves none that can stay, since moving one takes its focus away.
 * @param {Element | ShadowRoot} parent
 * @param {Mounted[]} entries
 * @param {(Description | string)[]} wanted
 */
function rearrange(parent, entries, wanted) {
  const spare = [...entries];
  const arranged = wanted.map((child) => {
    const index = spare.findIndex((entry) => entry.identity === identify(child));
    return index >= 0 ? spare.splice(index, 1)[0] : { node: create(child), identity: identify(child), shown: null };
  });
  for (const { node } of spare) node.remove();
  let next = parent.firstChild;
  for (const { node } of arranged) {
    if (node === next) next = next.nextSibling;
    else parent.insertBefore(node, next);
  }
  return arranged;
}

/** @param {Description | string} child */
function create(child) {
  if (typeof child === 'string') return document.createTextNode('');
  if (SVG_TAGS.includes(child.tag)) return document.createElementNS('http://www.w3.org/2000/svg', child.tag);
  return document.createElement(child.tag);
}

/**
 * @param {HTMLElement} element
 * @param {Props} before
 * @param {Description} description
 */
function update(element, before, { props, children }) {
  for (const name in before) if (!(name in props)) apply(element, name, null);
  for (const name in props) if (props[name] !== before[name]) apply(element, name, props[name]);
  if (typeof props.ref === 'function') props.ref(element);
  else show(element, children);
  // After the children, since a select needs its options first.
  for (const name of LIVE_PROPERTIES) {
    const value = props[name];
    if (value !== undefined && Reflect.get(element, name) !== value) Reflect.set(element, name, value);
  }
}

/**
 * @param {HTMLElement} element
 * @param {string} name
 * @param {unknown} value
 */
function apply(element, name, value) {
  if (name === 'key' || name === 'ref' || LIVE_PROPERTIES.includes(name)) return;
  if (name.startsWith('on')) Reflect.set(element, name, value);
  // A strict content security policy allows these, though not the style attribute.
  else if (name.startsWith('--')) element.style.setProperty(name, String(value ?? ''));
  else if (value === false || value === null || value === undefined) element.removeAttribute(name);
  else element.setAttribute(name, value === true ? '' : String(value));
}
