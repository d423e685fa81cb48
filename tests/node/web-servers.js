// Real nginx and Apache, each run without privileges from a temporary folder, on a loopback port.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { createServer } from 'node:net';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { setTimeout as pause } from 'node:timers/promises';

/** @typedef {import('node:test').TestContext} Context */
/** @typedef {{ status?: number, headers: import('node:http').IncomingHttpHeaders, body: Buffer }} Reply */
/** @typedef {{ root: string, request: (path: string, headers?: Record<string, string>) => Promise<Reply> }} Server */

const { CHIPLENS_CACHE, XDG_CACHE_HOME } = process.env;
// Where need_web_servers in scripts/toolchain.sh unpacks it.
const NGINX = join(CHIPLENS_CACHE || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'chiplens'), 'nginx');
const NOBODY = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined;

export const skip = !existsSync('/etc/debian_version') && 'it needs the Debian packages of the servers';

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

/**
 * @param {Context} context
 * @param {(place: { home: string, root: string, port: number }) => string[]} prepare Returns the command to run.
 * @returns {Promise<Server>}
 */
async function start(context, prepare) {
  const home = mkdtempSync(join(tmpdir(), 'chiplens-'));
  if (NOBODY) chownSync(home, NOBODY.uid, NOBODY.gid);
  const [root, port] = [join(home, 'www'), await freePort()];
  mkdirSync(root);
  const [command, ...args] = prepare({ home, root, port });
  // Apache signals its whole process group when it stops, so it gets its own.
  const server = spawn(command, args, { ...NOBODY, cwd: home, detached: true, stdio: ['ignore', 'ignore', 'pipe'] });
  const complaints = buffer(server.stderr);
  const ended = once(server, 'exit');
  context.after(async () => {
    server.kill();
    await ended;
    rmSync(home, { recursive: true });
  });

  // Not fetch, which would unpack the body and add cache headers of its own.
  const request = async (path, headers = {}) => {
    const [reply] = await once(get({ host: '127.0.0.1', port, path, headers, agent: false }), 'response');
    return { status: reply.statusCode, headers: reply.headers, body: await buffer(reply) };
  };
  while (!(await request('/').catch(() => null))) {
    if (server.exitCode !== null || server.signalCode) throw new Error(`${command} stopped: ${await complaints}`);
    await pause(20);
  }
  return { root, request };
}

/**
 * @param {Context} context
 * @param {(root: string) => { http?: string, server: string }} directives
 */
export function nginx(context, directives) {
  return start(context, ({ home, root, port }) => {
    // The cache may be in a home folder that the server's user cannot enter.
    cpSync(join(NGINX, 'usr/sbin/nginx'), join(home, 'nginx'));
    cpSync(join(NGINX, 'etc/nginx/mime.types'), join(home, 'mime.types'));
    const { http = '', server } = directives(root);
    const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((use) => `${use}_temp_path ${use};`);
    const config = `daemon off; master_process off; pid nginx.pid; error_log stderr; events {}
      http {
        include mime.types; default_type application/octet-stream; access_log off; ${temporary.join(' ')}
        ${http}
        server { listen 127.0.0.1:${port}; ${server} }
      }`;
    writeFileSync(join(home, 'nginx.conf'), config);
    return [join(home, 'nginx'), '-p', home, '-c', 'nginx.conf'];
  });
}

/**
 * @param {Context} context
 * @param {string[]} modules Those beyond what it takes to serve a folder, such as `mod_headers`.
 * @param {(root: string) => string} directives
 */
export function apache(context, modules, directives) {
  return start(context, ({ home, root, port }) => {
    const load = (name) => `LoadModule ${name.slice('mod_'.length)}_module /usr/lib/apache2/modules/${name}.so`;
    // As on an older server, .wasm is not among the types.
    writeFileSync(join(home, 'mime.types'), 'text/html html\ntext/css css\ntext/plain txt\ntext/javascript js\n');
    const config = `${['mod_mpm_prefork', 'mod_authz_core', 'mod_dir', ...modules].map(load).join('\n')}
      ServerName localhost
      Listen 127.0.0.1:${port}
      StartServers 1
      DefaultRuntimeDir "${home}"
      PidFile apache.pid
      ErrorLog error.log
      TypesConfig mime.types
      DocumentRoot "${root}"
      ${directives(root)}\n`;
    writeFileSync(join(home, 'apache.conf'), config);
    return ['/usr/sbin/apache2', '-d', home, '-f', 'apache.conf', '-D', 'FOREGROUND'];
  });
}
