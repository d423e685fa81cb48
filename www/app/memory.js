// Passes the user's machine and units between a calculator's session and the shop, and says when they cannot be kept.

import { messageOf } from './errors.js';

export class Memory {
  #hasComplained = false;

  /** @param {import('./calculator.js').Calculator} app */
  constructor(app) {
    this.app = app;
  }

  /** @param {string} units */
  rememberUnits(units) {
    this.#remember(() => this.app.shop.rememberUnits(units));
  }

  /** @param {string} key The machine's field that was edited. */
  rememberField(key) {
    const { session, shop } = this.app;
    const machine = session.machineToRemember(key, shop.usualMachine());
    if (machine !== undefined) this.#remember(() => shop.rememberMachine(machine));
  }

  /**
   * Makes a machine the user's own.
   * @param {string} link
   */
  adoptMachine(link) {
    const { shop } = this.app;
    let formerName;
    try {
      formerName = shop.saveFormerMachine(link);
      this.#remember(() => shop.rememberMachine(link));
    } catch (error) {
      this.app.tell(`This machine will not be remembered. ${messageOf(error)}`);
    }
    this.#useMachine(link);
    if (formerName) {
      this.app.tell(`The machine that you had is saved as “${formerName}”. It is listed with the other machines.`);
    }
  }

  useOwnMachine() {
    this.#useMachine(this.app.shop.usualMachine());
  }

  /** @param {string} link */
  #useMachine(link) {
    this.app.change((session) => {
      session.apply(link);
      session.compareMachine(this.app.shop.usualMachine());
    }, 'machine');
  }

  /**
   * Only the first failure is told, since every edit would repeat it.
   * @param {() => void} write
   */
  #remember(write) {
    try {
      write();
    } catch (error) {
      if (this.#hasComplained) return;
      this.#hasComplained = true;
      this.app.tell(`Your machine and units will not be remembered. ${messageOf(error)}`);
    }
  }
}
