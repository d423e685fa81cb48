// Describes elements as plain objects, and updates the document in place so that focus and selection stay.
// Text only ever becomes text nodes and attribute values: nothing here parses markup.

/**
 * Attributes, but for: `on…` handlers; `value`, `checked` and `open`, which follow the live property; `style`, an
 * object of custom properties; `key`, which identifies an element among its siblings; and `ref`, which is called
 * with the element and then owns its children.
 * @typedef {Record<string, unknown>} Props
 */
/** @typedef {{ tag: string, props: Props, children: Child[] }} Description */
/** @typedef {Description | string | false | null | undefined | Children} Child */
/** @typedef {{ length: number, [index: number]: Child }} Children */

const SVG_TAGS = ['svg', 'path', 'circle'];
const LIVE_PROPERTIES = ['value', 'checked', 'open'];

/** @type {WeakMap<Node, Props>} */
const appliedProps = new WeakMap();

/**
 * @param {string} selector A tag, with any classes after it: `p.note`.
 * @param {Props} [props]
 * @param {Child[]} children
 * @returns {Description}
 */
export function h(selector, props = {}, ...children) {
  const [tag, ...classes] = selector.split('.');
  return { tag, props: classes.length > 0 ? { ...props, class: classes.join(' ') } : props, children };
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
 * Makes the children of `parent` match the description.
 * @param {Element | ShadowRoot} parent
 * @param {Child} children
 */
export function patch(parent, children) {
  const flat = /** @type {unknown[]} */ ([children]).flat(Infinity);
  const wanted = /** @type {(Description | string)[]} */ (flat.filter(Boolean));
  /** @type {Map<string, ChildNode[]>} */
  const spare = new Map();
  for (const node of parent.childNodes) {
    const identity = node.nodeType === Node.TEXT_NODE ? '' : identify(node.nodeName, appliedProps.get(node) ?? {});
    spare.get(identity)?.push(node) ?? spare.set(identity, [node]);
  }
  const reused = wanted.map((child) =>
    spare.get(typeof child === 'string' ? '' : identify(child.tag, child.props))?.shift(),
  );
  for (const nodes of spare.values()) nodes.forEach((node) => node.remove());

  let next = parent.firstChild;
  wanted.forEach((child, index) => {
    const node = reused[index] ?? create(child);
    if (node === next) next = next.nextSibling;
    else parent.insertBefore(node, next);
    if (typeof child !== 'string') update(/** @type {HTMLElement} */ (node), child);
    else if (node.nodeValue !== child) node.nodeValue = child;
  });
}

/**
 * @param {string} tag
 * @param {Props} props
 */
function identify(tag, props) {
  return `${tag.toLowerCase()} ${props.key ?? props.class ?? ''}`;
}

/** @param {Description | string} child */
function create(child) {
  if (typeof child === 'string') return document.createTextNode(child);
  if (SVG_TAGS.includes(child.tag)) return document.createElementNS('http://www.w3.org/2000/svg', child.tag);
  return document.createElement(child.tag);
}

/**
 * @param {HTMLElement} element
 * @param {Description} description
 */
function update(element, { props, children }) {
  const before = appliedProps.get(element) ?? {};
  appliedProps.set(element, props);
  for (const name in before) if (!(name in props)) apply(element, name, null);
  for (const name in props) if (props[name] !== before[name]) apply(element, name, props[name]);
  if (typeof props.ref === 'function') props.ref(element);
  else patch(element, children);
  // After the children, since a select needs its options first.
  for (const name of LIVE_PROPERTIES) {
    if (props[name] !== undefined && Reflect.get(element, name) !== props[name])
      Reflect.set(element, name, props[name]);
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
  else if (name === 'style') Object.entries(value ?? {}).forEach(([key, text]) => element.style.setProperty(key, text));
  else if (value === false || value === null || value === undefined) element.removeAttribute(name);
  else element.setAttribute(name, value === true ? '' : String(value));
}
