// Rust's standard library and the crates inside it, which are in no Cargo.lock of the project.

import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { TARGET, cargo, linkedCrates } from './crates.js';
import { standardTexts } from './library.js';

/** @typedef {import('./library.js').Library} Library */
/** @typedef {{ texts: import('./library.js').Text[], crates: Library[] }} Parts */

const LICENCE = 'MIT OR Apache-2.0';
const RUSTUP_NOTICES = 'share/doc/rust/COPYRIGHT-library.html';
const DEBIAN_NOTICES = 'share/doc/rust-web-src/copyright';

/** @param {string} html */
const plain = (html) => html.replace(/<[^>]*>/g, '').replace(/&#(\d+);/g, (_, code) => String.fromCodePoint(code));

/**
 * @param {string} html
 * @param {string} label
 */
const values = (html, label) =>
  [...html.matchAll(new RegExp(`<b>${label}:</b>(.*?)</p>`, 'gs'))].map(([, value]) => plain(value).trim());

/**
 * Rust's releases have one page of notices for all platforms; the target's compiled crates say which apply.
 * @param {string} sysroot
 * @returns {Parts}
 */
function fromRustup(sysroot) {
  const [start, ...entries] = readFileSync(join(sysroot, RUSTUP_NOTICES), 'utf8').split('<h3>');
  const inTree = /<h2 id="in-tree-files">.*?<\/p>(.*?)<h2/s.exec(start)?.[1] ?? '';
  const compiled = readdirSync(join(sysroot, 'lib/rustlib', TARGET, 'lib')).map((file) => file.split('-')[0]);
  const crates = entries.flatMap((entry) => {
    const [, crate = '', version] = /^\W*([\w-]+?)-(\d+\.[^<]+)</.exec(entry) ?? [];
    if (!compiled.includes(`lib${crate.replaceAll('-', '_')}`)) return [];
    const name = `${crate} ${version}`;
    const licence = values(entry, 'License').join();
    const files = [...entry.matchAll(/<summary>(.*?)<\/summary>\s*<pre>(.*?)<\/pre>/gs)];
    const texts = files.map(([, title, text]) => ({ title: plain(title), text: plain(text) }));
    return [
      { name, licence, authors: values(entry, 'Authors'), texts: files[0] ? texts : standardTexts(name, licence) },
    ];
  });
  if (!inTree || !crates[0])
    throw new Error(`Cannot read the notices of Rust: the form of ${RUSTUP_NOTICES} has changed.`);
  const text = plain(inTree).replace(/\s*\n\s*/g, '\n');
  return {
    texts: [{ title: 'Copyright', text }, ...standardTexts('Rust', values(inTree, 'License').join(' AND '))],
    crates,
  };
}

/**
 * Debian's library is built from source, and has its notices in the package's copyright file.
 * @param {string} sysroot
 * @returns {Parts}
 */
function fromDebian(sysroot) {
  const paragraphs = readFileSync(join(sysroot, DEBIAN_NOTICES), 'utf8').split('\n\n');
  const ofLibrary = paragraphs.filter((paragraph) => /^Files:[^:]*\slibrary\//.test(paragraph));
  if (!ofLibrary[0]) throw new Error(`Cannot read the notices of Rust: the form of ${DEBIAN_NOTICES} has changed.`);
  const named = ofLibrary.flatMap((paragraph) => /^License:(.*)/m.exec(paragraph)?.[1].match(/[\w.-]+/g) ?? []);
  const terms = paragraphs.filter((paragraph) => named.some((name) => paragraph.startsWith(`License: ${name}\n`)));
  return {
    texts: [{ title: 'Copyright', text: [...ofLibrary, ...terms].join('\n\n') }, ...standardTexts('Rust', LICENCE)],
    crates: linkedCrates(join(sysroot, 'lib/rustlib/src/rust/library/std/Cargo.toml'), ({ id }) => !/^path/.test(id)),
  };
}

/**
 * The library's sine, logarithm and so on are a copy of the crate libm, which Rust's own notices leave out.
 * @param {string} lockFile It pins the version, if it has one.
 */
function libm(lockFile) {
  const folder = mkdtempSync(join(tmpdir(), 'chiplens-'));
  try {
    const manifest = join(folder, 'Cargo.toml');
    writeFileSync(manifest, 'package.name = "user"\nlib.path = "lib.rs"\ndependencies.libm = "0.2"\n[workspace]\n');
    cpSync(lockFile, join(folder, 'Cargo.lock'));
    cargo(manifest, 'fetch');
    return linkedCrates(manifest);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * That of the `rustc` on the PATH, which must be the one that built the module.
 * @param {string} lockFile The project's Cargo.lock.
 * @returns {Library[]}
 */
export function standardLibrary(lockFile) {
  const rustc = (/** @type {string} */ option) => execFileSync('rustc', [option], { encoding: 'utf8' }).trim();
  const sysroot = rustc('--print=sysroot');
  const has = (/** @type {string} */ path) => existsSync(join(sysroot, path));
  if (!has(RUSTUP_NOTICES) && !has(DEBIAN_NOTICES)) {
    throw new Error(`Cannot find the notices of Rust: ${sysroot} has no ${RUSTUP_NOTICES}. Build with rustup's Rust.`);
  }
  const { texts, crates } = has(RUSTUP_NOTICES) ? fromRustup(sysroot) : fromDebian(sysroot);
  const name = `Rust standard library ${rustc('--version').split(' ')[1]}`;
  return [
    { name, licence: LICENCE, authors: [], texts },
    ...[...crates, ...libm(lockFile)].map((crate) => ({ ...crate, name: `${crate.name} (with Rust)` })),
  ];
}
