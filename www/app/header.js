// The header: the name, the views, and the commands. The rarer ones are in its menu, and on a narrow screen more.

import { button, h } from './dom.js';
import { openExports } from './exports.js';
import { openPresets } from './saved.js';
import { openShare } from './share.js';
import { addToJob, openSave } from './shop/save.js';
import { openShopExports } from './shop/transfer.js';

/** @typedef {import('./calculator.js').Calculator} Calculator */

const UNITS = [
  { id: 'metric', label: 'mm' },
  { id: 'inch', label: 'in' },
];

const LOGO = h(
  'svg',
  { viewBox: '0 0 24 24', 'aria-hidden': 'true' },
  h('circle', { cx: 11, cy: 12, r: 9 }),
  h('path', { d: 'M12 2a10 10 0 1 1 0 20a12 12 0 0 0 0-20z' }),
);

/** @param {Calculator} app */
export function header(app) {
  const { page } = app;
  const tabs = page.views.map((view) => choice(app, 'view', view, { 'data-daily': view.isDaily }));
  const units = UNITS.map((units) => choice(app, 'units', units));
  return h(
    'div.header',
    {},
    h('span.brand', {}, LOGO, h('span', {}, 'Chiplens', h('span.purpose', {}, 'Speeds and feeds'))),
    h('div.views', { role: 'group', 'aria-label': 'View' }, tabs),
    h(
      'div.commands',
      {},
      hasPresets(app) && button('Presets', () => openPresets(app), { class: 'optional in-menu', key: 'presets' }),
      h('div.switch', { role: 'group', 'aria-label': 'Units' }, units),
      page.view !== 'shop' && button('Save', () => openSave(app), { class: 'optional', key: 'save' }),
      button('Share', () => openShare(app), { class: 'share', key: 'share' }),
      button('⋯', () => openMenu(app), { class: 'optional menu', 'aria-label': 'Menu', 'aria-haspopup': 'dialog' }),
    ),
  );
}

/**
 * @param {Calculator} app
 * @param {'view' | 'units'} key
 * @param {{ id: string, label: string }} option
 * @param {import('./dom.js').Props} [props]
 */
function choice(app, key, { id, label }, props = {}) {
  const isChosen = app.page[key] === id;
  const choose = () => {
    app.dialog.close();
    app.edit(key, (session) => session.edit(key, id));
  };
  const disabled = app.page.locked.includes(key) && !isChosen;
  return button(label, choose, { ...props, 'aria-pressed': String(isChosen), disabled });
}

/**
 * A preset cannot keep its meaning with some of its fields held back.
 * @param {Calculator} app
 */
function hasPresets(app) {
  return app.page.locked.every((key) => key === 'view' || key === 'units');
}

/** @param {Calculator} app */
function openExport(app) {
  (app.page.view === 'shop' ? openShopExports : openExports)(app);
}

/** @param {Calculator} app */
function openMenu(app) {
  const add = () => {
    app.dialog.close();
    addToJob(app);
  };
  const body = () => [
    h(
      'div.menu-items',
      { role: 'group', 'aria-label': 'Commands' },
      hasPresets(app) && button('Presets', () => openPresets(app)),
      app.glance && button('Add to job', add),
      button('Share', () => openShare(app)),
      button('Export', () => openExport(app)),
    ),
    h(
      'div.menu-items.other-views',
      { role: 'group', 'aria-label': 'Other views' },
      app.page.views.filter((view) => !view.isDaily).map((view) => choice(app, 'view', view)),
    ),
  ];
  app.dialog.open({ title: 'Menu', body });
}
