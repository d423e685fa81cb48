// The packages, used from outside the checkout as their users would use them.

import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';

import { unzipSync } from 'fflate';

import { folder } from './folder.js';
import { assertNear, read } from './module.js';

const ROOT = fileURLToPath(new URL('../../', import.meta.url));
const { version } = JSON.parse(read('dist/package.json'));
// In this light cut the stock's face limits the peak to 0.07815 mm.
const LINK = 'diameter=10&teeth=4&rpm=8000&fz=0.3&ap=5&ae=0.2';

test('the tarball installs in an empty folder, analyses a cut, and has strict types', (context) => {
  const { run } = folder(context, {
    'package.json': '{ "type": "module" }',
    'use.js': `import { readFileSync } from 'node:fs';
      import { createRequire } from 'node:module';
      import init, { analyze } from 'chiplens';
      await init({ module_or_path: readFileSync(createRequire(import.meta.url).resolve('chiplens/chiplens_bg.wasm')) });
      console.log(String(analyze('${LINK}').hMax));`,
    'plain.js': `import init, { analyze } from 'chiplens';
      await init();
      console.log(String(analyze('${LINK}').hMax));`,
    'typed.ts': `import { analyze, fromLink, readForces, thickness, type InputError } from 'chiplens';
      import 'chiplens/embed';
      const cut = { diameter: '1/2in', teeth: 4, direction: 'up', pitch: [85, 95, 85, 95] };
      const curves: (Float64Array | null | undefined)[] = [analyze(cut).force?.x, thickness(cut, 0, [90]), readForces('').time];
      const feed: number | undefined = fromLink('').fz ?? document.createElement('chip-lens').cut?.fz;
      const fieldOf = (error: InputError): string => error.field;
      // @ts-expect-error An idle tooth has no entry.
      const entry: number = analyze(cut).teeth[0].entry;
      // @ts-expect-error There is no such field.
      analyze({ diamter: 12 });`,
  });
  run('npm', 'install', '--offline', '--no-audit', join(ROOT, `packages/chiplens-${version}.tgz`));
  for (const script of ['use.js', 'plain.js']) assertNear(Number(run('node', script)), 0.07815, 1e-5);
  run(join(ROOT, 'node_modules/.bin/tsc'), '--strict', '--noEmit', '--module', 'nodenext', 'typed.ts');
  const declarations = String(read('dist/chiplens.d.ts')).replaceAll(/\/\*.*?\*\//gs, '');
  assert.doesNotMatch(declarations, /\bany\b|internal/i);
});

test('the zip holds the whole site, but no setup.json to overwrite a shop’s own', () => {
  const names = Object.keys(unzipSync(read(`packages/chiplens-${version}.zip`)));
  for (const name of [
    'index.html',
    'chiplens.html',
    'embed.js',
    'worker.js',
    'chiplens_bg.wasm',
    'setup.example.json',
  ]) {
    assert.ok(names.includes(`chiplens/${name}`), name);
  }
  assert.ok(!names.includes('chiplens/setup.json'));
});

test('a new crate can depend on this one by a git URL, and gets no browser code on any target', (context) => {
  // A repository of the files as they are now, committed or not.
  const library = folder(context, {});
  for (const name of ['Cargo.toml', 'src']) cpSync(join(ROOT, name), join(library.path, name), { recursive: true });
  library.run('git', 'init', '--quiet');
  library.run('git', 'add', '.');
  library.run('git', '-c', 'user.name=test', '-c', 'user.email=test@localhost', 'commit', '--quiet', '-m', 'Library');
  const { run } = folder(context, {
    'Cargo.toml': `[package]\nname = "user"\nedition = "2024"\n[dependencies]\nchiplens = { git = "${pathToFileURL(library.path)}" }`,
    // Neither is of use for a single run, and both take time.
    '.cargo/config.toml': '[profile.dev]\ndebug = false\nincremental = false',
    'Cargo.lock': readFileSync(join(ROOT, 'Cargo.lock')),
    'src/main.rs': `fn main() { println!("{}", chiplens::analyze(&chiplens::Cut::from_link("${LINK}").unwrap()).h_max); }`,
  });
  assertNear(Number(run('cargo', 'run', '--quiet', '--target-dir', join(ROOT, 'target/dependent'))), 0.07815, 1e-5);
  for (const target of [[], ['--target', 'wasm32-unknown-unknown']]) {
    assert.doesNotMatch(run('cargo', 'tree', '--edges', 'normal', ...target), /wasm|web-sys|js-sys|plotters/);
  }
});
