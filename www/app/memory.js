// What a calculator keeps for its user between visits: the machine, the units, and a cut that waits behind an example.

import { messageOf } from './errors.js';

/** The cut behind an example lasts as long as the tab, so that a reload does not lose it. */
const SET_ASIDE = 'chiplens.set-aside';

export class Memory {
  /** @param {import('./calculator.js').Calculator} app */
  constructor(app) {
    this.app = app;
  }

  /** The user's machine and units, or else the shop's. */
  usual() {
    const [own, shop] = [this.app.store.readOrEmpty(), this.app.shared.setup];
    return { machine: own.machine || shop.machine, units: own.units || shop.units };
  }

  /** @param {{ machine?: string, units?: string }} preference */
  remember(preference) {
    const problem = this.app.store.remember(preference);
    if (problem) this.app.tell(problem);
  }

  /** @param {string} key The machine's field that was edited. */
  rememberField(key) {
    const machine = this.app.session.machineToRemember(key, this.usual().machine);
    if (machine !== undefined) this.remember({ machine });
  }

  /**
   * Makes a machine the user's own. The one that it replaces is saved, if it has no name yet.
   * @param {string} link
   */
  adoptMachine(link) {
    const { store, shared, session } = this.app;
    const { machine: former, machines } = store.readOrEmpty();
    const isNamed = [...machines, ...shared.setup.machines, ...session.machines()].some(
      (entry) => entry.link === former,
    );
    let saved = '';
    try {
      if (former && former !== link && !isNamed)
        saved = store.add('machines', { name: 'Former machine', link: former });
      this.remember({ machine: link });
    } catch (error) {
      this.app.tell(`This machine will not be remembered. ${messageOf(error)}`);
    }
    this.#useMachine(link);
    if (saved) this.app.tell(`The machine that you had is saved as “${saved}”. It is listed with the other machines.`);
  }

  useOwnMachine() {
    this.#useMachine(this.usual().machine);
  }

  /** @param {string} link */
  #useMachine(link) {
    this.app.change((session) => {
      session.apply(link);
      session.compareMachine(this.usual().machine);
    }, 'machine');
  }

  /** Notes the cut that waits behind the example now shown, if there is one. */
  noteSetAside() {
    const { link: example, setAside: own } = this.app.page;
    try {
      if (own) sessionStorage.setItem(SET_ASIDE, JSON.stringify({ version: 1, example, own }));
      else if (this.#setAside()?.example === example) sessionStorage.removeItem(SET_ASIDE);
    } catch {
      // Without storage it still lasts until the page is closed.
    }
  }

  /**
   * The cut that waited behind the example at `link`.
   * @param {string} link
   */
  cutBehind(link) {
    const noted = this.#setAside();
    return noted?.example === link.replace(/^.*#/s, '') ? noted.own : null;
  }

  /** @returns {{ example: string, own: string } | null} */
  #setAside() {
    try {
      const noted = JSON.parse(sessionStorage.getItem(SET_ASIDE) ?? '');
      return noted.version === 1 && typeof noted.own === 'string' ? noted : null;
    } catch {
      return null;
    }
  }
}
