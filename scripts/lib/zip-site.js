// Usage: node zip-site.js SITE FOLDER

import { readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { zipSync } from 'fflate';

const [site, folder] = process.argv.slice(2);
const { version } = JSON.parse(readFileSync(join(site, 'package.json'), 'utf8'));
const files = readdirSync(site, { recursive: true, encoding: 'utf8' })
  .filter((name) => statSync(join(site, name)).isFile())
  // Unpacking a new release over an old one must leave the shop's own set-up alone.
  .map((name) => [`chiplens/${name.replace('setup.json', 'setup.example.json')}`, readFileSync(join(site, name))]);
writeFileSync(join(folder, `chiplens-${version}.zip`), zipSync(Object.fromEntries(files), { level: 9 }));
console.log(`chiplens-${version}.zip`);
