import { readFileSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

import { build, transformSync } from 'esbuild';

/**
 * Stands in for app/styles.js, so that no request for styles delays the first picture.
 * @type {import('esbuild').Plugin}
 */
const inlineStyles = {
  name: 'styles',
  setup(builder) {
    builder.onLoad({ filter: /app[/\\]styles\.js$/ }, ({ path }) => {
      const folder = join(dirname(path), '../styles');
      const minified = (/** @type {string} */ name) =>
        transformSync(readFileSync(join(folder, name)), { loader: 'css', minify: true }).code;
      const styles = Object.fromEntries(readdirSync(folder).map((name) => [basename(name, '.css'), minified(name)]));
      const contents = `const STYLES = ${JSON.stringify(styles)};
        export const loadStyles = async (...names) => names.map((name) => STYLES[name]).join('');`;
      return { contents };
    });
  },
};

/**
 * A script with all that it imports, as text.
 * @param {string} entry
 * @param {import('esbuild').BuildOptions} options
 */
export async function bundle(entry, { plugins = [], ...options }) {
  const common = { entryPoints: [entry], bundle: true, minify: true, target: 'es2022' };
  const { outputFiles } = await build({ ...common, ...options, plugins: [inlineStyles, ...plugins], write: false });
  return outputFiles[0].text;
}
