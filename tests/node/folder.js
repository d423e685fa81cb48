// A folder of files that lasts for one test.

import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export function folder(context, files) {
  const path = mkdtempSync(join(tmpdir(), 'chiplens-'));
  context.after(() => rmSync(path, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), text);
  }
  const run = (command, ...args) => execFileSync(command, args, { cwd: path, encoding: 'utf8', stdio: 'pipe' });
  return { path, run };
}
