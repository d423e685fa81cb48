// How much of the top of the window cannot show the calculator, so that what sticks there can stay below it.

/** A host's bars can be stacked. More than this share of the window is no header, but a backdrop or a side bar. */
const TALLEST_HEADER = 0.4;

/**
 * In pixels.
 * @param {HTMLElement} host
 * @param {Window} view
 */
export function coveredTop(host, view) {
  // A keyboard slides the page up under the screen's edge.
  const screen = view.visualViewport;
  const slidAway = screen?.scale === 1 ? screen.offsetTop : 0;
  const { left, right } = host.getBoundingClientRect();
  const column = (Math.max(left, 0) + Math.min(right, view.innerWidth)) / 2;
  let covered = 0;
  for (let below = headerBottom(host, view, column, 0); below > covered;) {
    covered = below;
    below = headerBottom(host, view, column, covered);
  }
  return Math.max(slidAway, covered);
}

/**
 * The lower edge of any fixed or sticky bar of the host's that lies just below a point; otherwise zero.
 * @param {HTMLElement} host
 * @param {Window} view
 * @param {number} x
 * @param {number} y
 */
function headerBottom(host, view, x, y) {
  const others = view.document.elementsFromPoint(x, y + 1).filter((element) => !element.contains(host));
  const bars = others.filter((element) => ['fixed', 'sticky'].includes(view.getComputedStyle(element).position));
  const bottoms = bars.map((bar) => bar.getBoundingClientRect().bottom);
  return Math.max(0, ...bottoms.filter((bottom) => bottom < TALLEST_HEADER * view.innerHeight));
}
