import { request } from 'node:http';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { decode, encode } from '../../core/encoding.ts';
import { fitbench, startServer } from '../support/cli.ts';

let server: Awaited<ReturnType<typeof startServer>>;
let url: URL;
beforeAll(async () => {
  server = await startServer();
  url = new URL(server.url);
});
afterAll(() => server.stop());

/** With node:http, which unlike fetch sends any Host and leaves the path as it is. */
function ask(path: string, headers: Record<string, string> = {}, body?: Uint8Array) {
  return new Promise<{ status?: number; headers: Record<string, unknown>; body: Buffer }>(
    (resolve, reject) => {
      request(
        { host: '127.0.0.1', port: url.port, path, headers, method: body ? 'POST' : 'GET' },
        async (response) => {
          resolve({
            status: response.statusCode,
            headers: response.headers,
            body: Buffer.concat(await response.toArray()),
          });
        },
      )
        .on('error', reject)
        .end(body);
    },
  );
}
const LIST = encode({ id: '1', channel: 'run:list', input: {} });

it('serves the page on loopback, under a strict policy', async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[0-9a-f]{48}$/);
  const { status, headers } = await ask(`/${url.search}`);
  expect(status).toBe(200);
  expect(headers['content-security-policy']).toMatch(
    /^default-src 'none'; script-src 'self'; style-src 'self';/,
  );
  expect(decode((await ask(`/api${url.search}`, { origin: url.origin }, LIST)).body)).toEqual({
    ok: true,
    value: [],
  });
});

it('refuses a missing or wrong token everywhere', async () => {
  const page = await ask(`/${url.search}`);
  const script = /assets\/[^"]+\.js/.exec(page.body.toString())![0];
  const cookie = String(page.headers['set-cookie']).split(';')[0];
  expect((await ask(`/${script}`, { cookie })).status).toBe(200);
  for (const query of ['', '?token=', `?token=${'0'.repeat(48)}`]) {
    for (const path of ['/', '/events', `/${script}`]) expect((await ask(path + query)).status).toBe(403);
    expect((await ask(`/api${query}`, { cookie }, LIST)).status).toBe(403);
  }
});

it.each([
  { host: 'rebound.example' },
  { host: '127.0.0.1.rebound.example' },
  { origin: 'http://other.example' },
  { origin: 'http://127.0.0.1:1' },
  { origin: 'null' },
])('refuses %o even with the token', async (headers) => {
  expect((await ask(`/api${url.search}`, headers as Record<string, string>, LIST)).status).toBe(403);
});

it.each([
  '/../main/cli.js',
  '/assets/../../../package.json',
  '/assets/..%2f..%2fmain%2fcli.js',
  '/assets/..%5c..%5cmain%5ccli.js',
  '/assets/',
])('serves nothing for %s', async (path) => expect((await ask(path + url.search)).status).toBe(404));

it('answers a request that it cannot read with a failure, and lives on', async () => {
  for (const body of [
    Uint8Array.of(0xff, 0x00),
    encode({ channel: 1 }),
    encode({ id: '1', channel: 'run:open', input: {} }),
  ]) {
    expect(decode((await ask(`/api${url.search}`, {}, body)).body)).toMatchObject({
      ok: false,
      failure: { kind: 'input' },
    });
  }
});

it('says so when the port is taken', async () => {
  const { status, stderr } = await fitbench(['serve', '--port', url.port]);
  expect([status, stderr]).toEqual([1, expect.stringContaining(`Port ${url.port} is taken`)]);
});
