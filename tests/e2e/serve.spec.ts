import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { WebSocket } from 'ws';
import { startServer } from './harness/server.ts';

const FOREIGN = 'elsewhere.invalid';

test('serve admits only its own page, and closes the project when it is stopped', async () => {
  const dataFolder = mkdtempSync(path.join(tmpdir(), 'debrief-serve-'));
  const server = await startServer({ dataFolder });
  const { hostname, port, pathname: secret, origin } = new URL(server.url);
  const wrongSecret = secret.replace(/\w/g, '0');

  async function statusOf(route, headers = {}, method = 'GET') {
    const [response] = await once(request({ hostname, port, path: route, method, headers }).end(), 'response');
    return response.resume().statusCode;
  }

  const socketStatusOf = (route, headers) =>
    new Promise((resolve, reject) => {
      const socket = new WebSocket(`ws://${hostname}:${port}${route}`, { headers });
      socket.on('error', reject).on('open', () => socket.close());
      socket.on('upgrade', (response) => resolve(response.statusCode));
      socket.on('unexpected-response', (_, response) => resolve(response.resume().statusCode));
    });

  try {
    await test.step('the page', async () => {
      expect(await statusOf(secret)).toBe(200);
      expect(await statusOf(secret, { Host: `localhost:${port}` })).toBe(200);
      expect(await statusOf('/')).toBe(403);
      expect(await statusOf('/index.html')).toBe(403);
      expect(await statusOf(wrongSecret)).toBe(403);
      expect(await statusOf(secret, { Host: `${FOREIGN}:${port}` })).toBe(403);
      expect(await statusOf(secret, { Origin: `http://${FOREIGN}` })).toBe(403);
      expect(await statusOf(secret, { Origin: 'null' })).toBe(403);
    });

    await test.step('files', async () => {
      const upload = `${secret}upload?name=empty.csv`;
      expect(await statusOf(upload, { Origin: origin }, 'POST')).toBe(200);
      expect(await statusOf(upload, {}, 'POST')).toBe(403);
      expect(await statusOf(upload, { Origin: `http://${FOREIGN}` }, 'POST')).toBe(403);
      expect(await statusOf(`${secret}../desktop/icon.png`)).toBe(404);
      expect(await statusOf(`${secret}..%2Fdesktop%2Ficon.png`)).toBe(404);
      expect(await statusOf(`${secret}download?name=a&token=${encodeURIComponent(import.meta.filename)}`)).toBe(400);
    });

    await test.step('the WebSocket', async () => {
      expect(await socketStatusOf(`${secret}socket`, { Origin: origin })).toBe(101);
      expect(await socketStatusOf('/socket', { Origin: origin })).toBe(403);
      expect(await socketStatusOf(`${wrongSecret}socket`, { Origin: origin })).toBe(403);
      expect(await socketStatusOf(`${secret}socket`, {})).toBe(403);
      expect(await socketStatusOf(`${secret}socket`, { Origin: `http://${FOREIGN}` })).toBe(403);
      const rebound = { Host: `${FOREIGN}:${port}`, Origin: `http://${FOREIGN}:${port}` };
      expect(await socketStatusOf(`${secret}socket`, rebound)).toBe(403);
    });

    // Windows has no SIGTERM, and ends the process outright.
    expect(await server.stop()).toBe(process.platform === 'win32' ? null : 0);
    const names = readdirSync(dataFolder, { recursive: true }).map((file) => path.basename(file));
    expect(names.filter((name) => name.startsWith('My project.debrief'))).toEqual(['My project.debrief']);
  } finally {
    await server.stop();
    rmSync(dataFolder, { recursive: true, force: true });
  }
});
