// A small file whose text belongs in one field of the form, and needs no worker.

/**
 * @typedef {object} Target
 * @property {'means' | 'testCuts'} key
 * @property {string} group The id of the group that shows it.
 * @property {string} holds What the user calls its content.
 */

/**
 * It never replaces what the field holds.
 * @param {import('../calculator.js').Calculator} app
 * @param {File} file
 * @param {string} text
 * @param {Target} target
 */
export function fillField(app, file, text, { key, group, holds }) {
  if (app.session.cut()[key]) {
    app.tell(`${file.name} was not used: it would replace your ${holds}. Clear them first.`);
  } else {
    app.change((session) => {
      session.edit(key, text);
      session.setOpen(group, true);
    });
  }
}
