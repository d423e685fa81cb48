// Lines for a machine, with the button that copies them.

import { button, h } from './dom.js';
import { copied } from './share.js';

/**
 * @param {import('./calculator.js').Calculator} app
 * @param {{ label: string, text: string }} block
 */
export function code(app, { label, text }) {
  const copy = async () => {
    const box = /** @type {HTMLTextAreaElement} */ (app.root.getElementById('code'));
    if (await copied(app, box)) app.shopWorker.say('good', 'The lines are copied. Prove them in air first.');
    else
      app.shopWorker.say('warning', 'The browser did not allow copying. The lines are selected: copy them yourself.');
  };
  const rows = Math.min(text.split('\n').length, 8);
  return h(
    'div.cycle',
    {},
    h('label', { for: 'code' }, label),
    // Old lines must not reach a machine.
    button('Copy', copy, { disabled: app.page.stale }),
    h('textarea', { id: 'code', readonly: true, rows, wrap: 'off', value: app.page.stale ? '' : text }),
  );
}
