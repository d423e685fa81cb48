// Serves dist/. Usage: node serve-site.js [--address 127.0.0.1] [--port 8080]

import { parseArgs } from 'node:util';

import { context } from 'esbuild';

const { address = '127.0.0.1', port = '8080' } = parseArgs({
  options: { address: { type: 'string', short: 'a' }, port: { type: 'string', short: 'p' } },
}).values;
const served = await (await context({})).serve({ servedir: 'dist', host: address, port: Number(port) });
console.log(`Chiplens is at http://${address}:${served.port}`);
