// Has a worker find the suggestions that would hold up the page.

import { Jobs } from './jobs.js';

export class Suggestions {
  #app;
  #jobs = new Jobs();
  #isBusy = false;
  /** True from a press of Suggest until its card is whole. */
  #isAsked = false;

  /** @param {import('./calculator.js').Calculator} app */
  constructor(app) {
    this.#app = app;
    app.session.setHasWorker(true);
  }

  dispose() {
    this.#jobs.close();
  }

  ask() {
    this.#isAsked = true;
    this.#app.change((session) => session.suggest());
    this.#showCard();
  }

  /** Asks the page's question. One at a time, since the next key may make the rest pointless. */
  async follow() {
    const app = this.#app;
    const { question } = app.page;
    if (!question || this.#isBusy) return;
    this.#isBusy = true;
    const answer = await this.#jobs.start('suggest', [question]).result.catch(() => null);
    this.#isBusy = false;
    app.change((session) => (answer ? session.takeAnswer(question, answer) : session.setHasWorker(false)));
    this.#showCard();
  }

  /** On a phone, the choices and their reasons lie below the form. */
  #showCard() {
    if (this.#isAsked) this.#app.root.querySelector('.advice')?.scrollIntoView({ block: 'nearest' });
    this.#isAsked &&= this.#app.page.question !== null;
  }
}
