// Choosing, naming and deleting machines. They are in the library, which the page's own thread holds.

import { fromLink, toLink } from '../../chiplens.js';
import { note } from '../blocks.js';
import { button, h, valueOf } from '../dom.js';
import { messageOf } from '../errors.js';
import { list, offer, question } from '../lists.js';
import { askToPersist } from '../storage.js';

/** @typedef {import('../calculator.js').Calculator} Calculator */
/** @typedef {import('../../chiplens.js').MachineRole} MachineRole */

/** @type {Record<import('../../chiplens.js').Owner, string>} */
const HEADINGS = { user: 'Your machines', shop: 'The shop’s machines', typical: 'Typical machines' };

/**
 * @param {Calculator} app
 * @param {MachineRole} role
 * @param {(link: string) => unknown} use
 */
export function machineLists(app, role, use) {
  const machines = app.session.machines(role);
  /** @param {import('../../chiplens.js').MachineOffer} machine */
  const choice = (machine) =>
    offer(machine, () => {
      app.dialog.close();
      use(machine.link);
    });
  return Object.entries(HEADINGS).map(([owner, heading]) =>
    list(
      heading,
      machines.filter((machine) => machine.owner === owner),
      choice,
    ),
  );
}

/**
 * @param {Calculator} app
 * @param {() => unknown} onChosen
 */
export function openMachines(app, onChosen) {
  const { role } = app.page;
  /** @param {string} link */
  const use = (link) => {
    chooseMachine(app, role, link);
    onChosen();
  };
  const edit = () => {
    app.dialog.close();
    app.change((session) => session.apply('view=shop&place=machines'));
  };
  const naming = nameQuestion(app);
  app.dialog.open({
    title: role === 'turning' ? 'Lathes' : 'Mills and routers',
    body: () => [
      naming(),
      machineLists(app, role, use),
      !app.page.locked.includes('view') && h('div.actions', {}, button('Add or edit machines', edit)),
    ],
  });
}

/** @param {Calculator} app */
function nameQuestion(app) {
  const { role } = app.page;
  let kind = role === 'turning' ? 'lathe' : app.session.cut().machineKind === 'router' ? 'router' : 'mill';
  /** @param {string} name */
  const save = (name) =>
    app.dialog.attempt(() => {
      if (app.page.unreadable) throw new Error(`It was not saved. ${app.page.unreadable}`);
      const link = toLink({ ...fromLink(app.page.machine), machineName: name, machineKind: kind });
      app.shop.saveMachine(app.session.savable().machineToName ?? '', link);
      app.shop.chooseMachine(role, link);
      app.change((session) => {
        session.renameMachine(link);
        session.followShop(app.shop);
      }, 'machine');
      app.dialog.say('good', `Saved as “${name}”, in this browser.`);
      askToPersist();
    });
  const kinds = () =>
    h(
      'select',
      { 'aria-label': 'Machine type', value: kind, onchange: (/** @type {Event} */ event) => (kind = valueOf(event)) },
      h('option', { value: 'mill' }, 'Mill'),
      h('option', { value: 'router' }, 'Router'),
    );
  return () => {
    if (!app.page.machine)
      return note('plain', 'Choose the one that is most like yours. You can then edit and name it.');
    const isUnnamed = typeof app.session.savable().machineToName === 'string';
    return isUnnamed && question('Name for this machine', 'Save', save, { beside: role === 'milling' && kinds() });
  };
}

/**
 * Makes a machine the user's current one. If that cannot be remembered, the cut is still put on it.
 * @param {Calculator} app
 * @param {MachineRole} role
 * @param {string} link
 */
export function chooseMachine(app, role, link) {
  let chosen = link;
  let notice = '';
  try {
    const [listed, formerName] = app.shop.chooseMachine(role, link);
    chosen = listed;
    if (formerName)
      notice = `The machine that you had is saved as “${formerName}”. It is listed with the other machines.`;
  } catch (error) {
    notice = `This machine will not be remembered. ${messageOf(error)}`;
  }
  app.change((session) => {
    if (role === app.page.role) session.useMachine(chosen);
    session.followShop(app.shop);
  }, 'machine');
  app.showShopAnew();
  if (notice) app.tell(notice);
}

/**
 * @param {Calculator} app
 * @param {string} before The link of the machine as it was; empty for a new one.
 * @param {string} link
 */
export function saveMachine(app, before, link) {
  app.shop.saveMachine(before, link);
  app.followShop();
  app.shopWorker.say('good', `“${fromLink(link).machineName}” is saved.`);
  askToPersist();
}

/**
 * @param {Calculator} app
 * @param {string} name
 */
export function removeMachine(app, name) {
  return app.shopWorker.attempt(() => {
    const link = app.shop.namedMachines().find((machine) => machine.name === name)?.link;
    app.shop.removeMachine(name);
    app.followShop();
    const undo = { label: 'Undo', command: /** @type {const} */ ('save-machine'), argument: `\n${link}` };
    app.shopWorker.say('good', `“${name}” is deleted.`, link ? [undo] : []);
  });
}
