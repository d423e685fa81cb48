// The crates that Cargo links into a package's WebAssembly build.

import { execFileSync } from 'node:child_process';
import { dirname } from 'node:path';

import { library } from './library.js';

/**
 * A package in the output of `cargo metadata`.
 * @typedef {object} Crate
 * @property {string} id
 * @property {string} name
 * @property {string} version
 * @property {string[]} authors
 * @property {string | null} license
 * @property {string | null} license_file
 * @property {string} manifest_path
 * @property {{ kind: string[], src_path: string }[]} targets
 */

export const TARGET = 'wasm32-unknown-unknown';

/**
 * @param {string} manifest
 * @param {string} command
 */
export function cargo(manifest, command) {
  const args = [...command.split(' '), '--quiet', '--manifest-path', manifest];
  return execFileSync('cargo', args, { encoding: 'utf8', maxBuffer: Infinity });
}

/**
 * Without the workspace's own crates, and those that only run during the build or the tests.
 * @param {string} manifest The path of a Cargo.toml that has its lock file.
 * @param {(crate: Crate) => boolean} [isWanted]
 */
export function linkedCrates(manifest, isWanted = () => true) {
  // The graph in `cargo metadata` also has optional dependencies that no feature turns on; the tree is exact.
  const tree = cargo(
    manifest,
    `tree --locked --all-features --target ${TARGET} --edges normal,no-proc-macro --prefix none`,
  );
  const linked = new Set(tree.match(/^\S+ v\S+/gm));
  /** @type {{ packages: Crate[], workspace_members: string[] }} */
  const metadata = JSON.parse(
    cargo(manifest, `metadata --locked --all-features --format-version 1 --filter-platform ${TARGET}`),
  );
  return metadata.packages
    .filter(({ id, name, version }) => linked.has(`${name} v${version}`) && !metadata.workspace_members.includes(id))
    .filter(isWanted)
    .map((crate) =>
      library(
        { name: `${crate.name} ${crate.version}`, licence: crate.license ?? '', authors: crate.authors },
        {
          folder: dirname(crate.manifest_path),
          licenceFile: crate.license_file,
          source: crate.targets.find(({ kind }) => kind.some((name) => name.endsWith('lib')))?.src_path,
        },
      ),
    );
}
