// wasm-bindgen declares everything, with `any` in its raw exports. This keeps what a user of the module may rely on.

import ts from 'typescript';

/** Types that no function names, but that users need. */
const ALSO_PUBLIC = ['InputError'];
const OPAQUE_OUTPUT = 'export interface InitOutput {\n  readonly memory: WebAssembly.Memory;\n}';

/**
 * The names of the public functions, and their declarations with the types that they reach.
 * @param {string} declarations
 */
export function publicInterface(declarations) {
  const file = ts.createSourceFile('chiplens.d.ts', declarations, ts.ScriptTarget.Latest, true);
  const nameOf = (/** @type {ts.Statement} */ statement) =>
    ts.getNameOfDeclaration(/** @type {ts.DeclarationStatement} */ (statement))?.getText() ?? '';
  /** @type {Set<ts.Statement>} */
  const kept = new Set();

  /** @param {ts.Node} node */
  const follow = (node) => {
    if (ts.isTypeReferenceNode(node)) keep(node.typeName.getText());
    if (ts.isExpressionWithTypeArguments(node)) keep(node.expression.getText());
    node.forEachChild(follow);
  };
  /** @param {string} name */
  const keep = (name) => {
    for (const statement of file.statements.filter((other) => nameOf(other) === name && !kept.has(other))) {
      kept.add(statement);
      if (name !== 'InitOutput') follow(statement);
    }
  };

  const functions = file.statements
    .filter(ts.isFunctionDeclaration)
    .filter((declaration) => !nameOf(declaration).startsWith('internal'));
  [...functions.map(nameOf), ...ALSO_PUBLIC].forEach(keep);
  const text = (/** @type {ts.Statement} */ statement) =>
    nameOf(statement) === 'InitOutput'
      ? OPAQUE_OUTPUT
      : statement
          .getFullText()
          .trim()
          .replace(/^\/[/*] (tslint|eslint|Written).*\n/gm, '');
  const isDefault = (/** @type {ts.Declaration} */ declaration) =>
    ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Default;
  return {
    functions: functions.map((declaration) => (isDefault(declaration) ? 'default' : nameOf(declaration))),
    types: file.statements
      .filter((statement) => kept.has(statement))
      .map((statement) => `${text(statement)}\n`)
      .join('\n'),
  };
}
