// Save: the present cut into a job, under a name, or with its tool into the crib.

import { note } from '../blocks.js';
import { button, h, valueOf } from '../dom.js';
import { question } from '../lists.js';
import { saveEntry } from '../saved.js';

/** @typedef {import('../calculator.js').Calculator} Calculator */

/**
 * The present cut or program as a row of a job. It throws if there is none to keep.
 * @param {Calculator} app
 */
async function presentRow(app) {
  const { unreadable, stale, view } = app.page;
  if (unreadable || stale)
    throw new Error(`It was not saved. ${unreadable ?? 'A field is in error, so correct it first.'}`);
  const link = app.session.savable().operation;
  if (view !== 'program') return { link, program: null };
  const program = await app.workerViews.present?.keeper?.forJob();
  if (!program) throw new Error('Open a program first.');
  return { link, program };
}

/**
 * @param {Calculator} app
 * @param {string | null} [job] Its id, or an empty one for a new job. Without it, the current job takes the row.
 */
export function addToJob(app, job = null) {
  const { shopWorker } = app;
  return shopWorker.attempt(async () => shopWorker.act({ task: 'add-row', job, ...(await presentRow(app)) }));
}

/**
 * @param {Calculator} app
 * @param {string} place
 */
export function updateRow(app, place) {
  const { shopWorker } = app;
  return shopWorker.attempt(async () => shopWorker.act({ task: 'update-row', place, ...(await presentRow(app)) }));
}

/** @param {Calculator} app */
export function openSave(app) {
  const { dialog, shopWorker } = app;
  const { cutName, toolName } = app.session.savable();
  /** @type {import('../../chiplens.js').Opt[] | null} */
  let jobs = null;
  /** @type {string | undefined} */
  let chosenJob;
  let nameOfTool = toolName;
  const listJobs = async () => {
    jobs = await shopWorker.call('jobChoices').catch(() => []);
    dialog.refresh();
  };
  const job = () => chosenJob ?? jobs?.[0]?.id ?? '';
  const add = async () => {
    await addToJob(app, job());
    chosenJob = undefined;
  };
  const intoJob = () => {
    const options = [...(jobs ?? []), { id: '', label: 'A new job' }];
    const onchange = (/** @type {Event} */ event) => (chosenJob = valueOf(event));
    const choices = options.map(({ id, label }) => h('option', { key: id, value: id }, label));
    return h(
      'div.question',
      {},
      h('label', {}, 'Job', h('select', { value: job(), disabled: !jobs, onchange }, choices)),
      button('Add to this job', add, { disabled: !jobs }),
    );
  };
  /** @param {string | null} preset */
  const keepTool = (preset) =>
    shopWorker.attempt(async () => {
      const { link } = await presentRow(app);
      await shopWorker.act({ task: 'keep-tool', link, name: nameOfTool.trim() || toolName, preset });
    });
  const oninput = (/** @type {Event} */ event) => (nameOfTool = valueOf(event));
  /** @param {string} name */
  const saveCut = (name) => saveEntry(app, 'cuts', () => ({ name, link: app.page.link }));
  dialog.open({
    title: 'Save',
    body: () =>
      app.page.view === 'program'
        ? [intoJob(), note('plain', 'This program and its set-up stay open in this browser by themselves.')]
        : [
            question('Name for this cut', 'Save', saveCut, { proposal: cutName, autofocus: true }),
            note('plain', 'Saved cuts are listed under Presets.'),
            intoJob(),
            question('Name for this tool', 'Keep in the crib', () => keepTool(null), { proposal: toolName, oninput }),
            question('Name for its speeds and feeds', 'Keep with the tool', keepTool, { proposal: cutName }),
          ],
    onshopchange: listJobs,
  });
  listJobs();
}
