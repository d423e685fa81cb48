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
    if (!app.page.question || this.#isBusy) return;
    this.#isBusy = true;
    // On a device with few cores, a busy worker would hold up the frame that is due.
    await new Promise((next) => app.surroundings.nextFrame(() => app.surroundings.nextTask(() => next(null))));
    const { question } = app.page;
    const answer = question && (await this.#jobs.start('suggest', [question]).result.catch(() => null));
    if (question) {
      await app.changeInTwoSteps((session) =>
        answer ? session.takeAnswer(question, answer) : session.setHasWorker(false),
      );
      this.#showCard();
    }
    this.#isBusy = false;
    this.follow();
  }

  /** On a phone, the choices and their reasons lie below the form. */
  #showCard() {
    if (this.#isAsked) this.#app.root.querySelector('.advice')?.scrollIntoView({ block: 'nearest' });
    this.#isAsked &&= this.#app.page.question !== null;
  }
}
