// Lays out third-party-notices.txt.

/** @typedef {import('./library.js').Library} Library */

const INTRODUCTION = `Third-party notices

Chiplens is built with the libraries below, and may hold code from each. Their terms apply to that code, and are not a
licence for Chiplens itself.`;
const RULE = '='.repeat(80);

/** @param {Library[]} libraries */
export function noticesText(libraries) {
  /**
   * Where each wording was first given. Most libraries share the 10 KB of the Apache licence.
   * @type {Map<string, string>}
   */
  const given = new Map();
  const sections = libraries.map(({ name, licence, authors, texts }) => {
    const facts = [name, licence && `Licence: ${licence}`, authors[0] && `Authors: ${authors.join(', ')}`];
    const bodies = texts.map(({ title, text }) => {
      const wording = text.trim().replace(/\s+/g, ' ');
      if (given.has(wording)) return `--- ${title}: the same as ${given.get(wording)}, above`;
      given.set(wording, `"${title}" under ${name}`);
      return `--- ${title}\n\n${text.replace(/\r\n?/g, '\n').replace(/^\n+/, '').trimEnd()}`;
    });
    return [[RULE, ...facts.filter(Boolean), RULE].join('\n'), ...bodies].join('\n\n');
  });
  const contents = libraries.map(({ name, licence }) => `- ${name}: ${licence || 'see its text'}`).join('\n');
  return `${[INTRODUCTION, contents, ...sections].join('\n\n')}\n`;
}
