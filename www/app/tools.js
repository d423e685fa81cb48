// Picking a tool, and its cutting data, from the user's own libraries.

import { note, progress } from './blocks.js';
import { codePageChoice } from './code-page.js';
import { button, h } from './dom.js';
import { messageOf } from './errors.js';
import { Jobs } from './jobs.js';
import { list, matches, offer, question, searchBox } from './lists.js';

/** @typedef {import('../chiplens.js').ToolOffer} ToolOffer */

/**
 * @param {import('./calculator.js').Calculator} app
 * @param {File[]} files
 * @param {object} [options]
 * @param {string} [options.encoding] The code page of text that is not Unicode, in place of a guess.
 * @param {(link: string) => void} [options.take] Takes the tool alone, which then does not go to the cut.
 */
export async function openTools(app, files, { encoding, take } = {}) {
  const { dialog } = app;
  const jobs = new Jobs();
  /** @type {import('../chiplens.js').ToolOffers} */
  const offers = { tools: [], skipped: [], encoding };
  /** @type {string[]} */
  const failures = [];
  /** @type {{ reading: string | null, share: number, query: string, chosen: ToolOffer | null }} */
  const state = { reading: '', share: 0, query: '', chosen: null };
  /** @param {Partial<typeof state>} change */
  const set = (change) => {
    Object.assign(state, change);
    dialog.refresh();
  };

  /** @param {string} link */
  const use = (link) => {
    dialog.close();
    if (take) return take(link);
    app.change((session) => session.apply(app.page.process === 'turning' ? `${link}&view=milling` : link));
  };
  /** @param {ToolOffer} chosen */
  const choose = (chosen) => {
    if (!chosen.needsTeeth && (take || chosen.presets.length === 0)) return use(chosen.tool.link);
    set({ chosen });
    /** @type {HTMLElement | null} */ (app.root.querySelector('dialog .content :is(input, .offer)'))?.focus();
  };
  /** @param {ToolOffer} chosen */
  const details = ({ tool, needsTeeth, presets }) => {
    /** @param {string} teeth */
    const withTeeth = (teeth) =>
      choose({
        tool: { ...tool, link: `${tool.link}&teeth=${encodeURIComponent(teeth)}` },
        needsTeeth: false,
        presets,
      });
    const toolAlone = { name: 'The tool alone', detail: 'Keep the present speed, feed and depths.', link: '' };
    return [
      h('h3', {}, tool.name),
      !needsTeeth &&
        note('plain', 'Cutting data sets the speed, feed and depths. Choose the material yourself afterwards.'),
      needsTeeth
        ? question('The library does not say how many flutes it has. Flutes', 'Go on', withTeeth)
        : list('', [...presets, toolAlone], (preset) => offer(preset, () => use(tool.link + preset.link))),
      h(
        'div.actions',
        {},
        button('Back to the tools', () => set({ chosen: null, query: '' })),
      ),
    ];
  };
  const overview = () => {
    const tools = offers.tools.filter(({ tool }) => matches(`${tool.name} ${tool.detail}`, state.query));
    const skipped = offers.skipped.filter(({ name }) => matches(name, state.query));
    return [
      failures.map((failure) => note('error', failure)),
      offers.tools.length + offers.skipped.length > 0 && searchBox('Search the tools', (query) => set({ query })),
      offers.encoding && codePageChoice(offers.encoding, (id) => openTools(app, files, { encoding: id, take })),
      list(`Milling cutters (${tools.length})`, tools, (one) => offer(one.tool, () => choose(one))),
      list(`Skipped (${skipped.length})`, skipped, ({ name, reason }) =>
        h('p.offer', {}, h('b', {}, name), h('span', {}, reason)),
      ),
      tools.length + skipped.length === 0 &&
        (state.query || failures.length === 0) &&
        note('plain', state.query ? `No tool matches “${state.query}”.` : 'No tool was found.'),
    ];
  };

  dialog.open({
    title: 'Your tools',
    body: () => {
      if (state.reading !== null) return progress(state.share, `Reading ${state.reading}`, () => dialog.close());
      return state.chosen ? details(state.chosen) : overview();
    },
    onclose: () => jobs.close(),
  });
  for (const file of files) {
    set({ reading: file.name, share: 0 });
    try {
      const found = await jobs.start('readTools', [file, app.page.link, encoding], ({ share }) => set({ share }))
        .result;
      [offers.tools, offers.skipped] = [offers.tools.concat(found.tools), offers.skipped.concat(found.skipped)];
      offers.encoding ??= found.encoding;
    } catch (error) {
      failures.push(`${file.name}: ${messageOf(error)}`);
    }
  }
  set({ reading: null });
}
