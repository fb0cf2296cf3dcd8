/** The browser host: the window's page and the workbench's API, on loopback only. */
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createAdaptorServer } from '@hono/node-server';
import { Hono } from 'hono';
import { getCookie } from 'hono/cookie';
import { streamSSE } from 'hono/streaming';
import { InputError } from '../../core/errors.ts';
import { codeOf } from '../failure.ts';
import { type PageServer, pageServer } from '../page.ts';
import { Session } from '../workbench/session.ts';
import type { Workbench } from '../workbench/workbench.ts';

export interface BrowserHost {
  /** With the token. */
  url: string;
  close(): Promise<void>;
}

/** Any port will do, because an SSH tunnel may end on another one. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/;

export async function serve(workbench: Workbench, port: number, page = pageServer()): Promise<BrowserHost> {
  const token = randomBytes(24).toString('hex');
  const server = createAdaptorServer({ fetch: createApp(workbench, token, page).fetch }) as Server;
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    if (codeOf(error) !== 'EADDRINUSE' && codeOf(error) !== 'EACCES') throw error;
    throw new InputError(`Port ${port} is taken or not allowed. Choose another, or leave --port out.`);
  }
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${token}`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

function createApp(workbench: Workbench, token: string, page: PageServer): Hono {
  const listeners = new Set<(notice: string) => void>();
  const session = new Session(workbench, (notice) => {
    for (const listener of listeners) listener(Buffer.from(notice).toString('base64'));
  });
  // Browsers send a cookie to every port of a host. So it is a secret of its own, good for the bundle only.
  const cookie = {
    name: `fitbench-${randomBytes(4).toString('hex')}`,
    value: randomBytes(24).toString('hex'),
  };

  return new Hono()
    .use(async (c, next) => {
      const host = c.req.header('host') ?? '';
      const origin = c.req.header('origin') ?? `http://${host}`;
      if (!LOOPBACK_HOST.test(host) || origin !== `http://${host}`) {
        return c.text('Fitbench answers only its own page, on this machine.', 403);
      }
      const isAsset = c.req.path.startsWith('/assets/') && matches(getCookie(c, cookie.name), cookie.value);
      if (isAsset || matches(c.req.query('token'), token)) return next();
      return c.text('Open the whole address that "fitbench serve" printed, with its token.', 403);
    })
    .post('/api', async (c) => {
      const reply = await session.handle(new Uint8Array(await c.req.arrayBuffer()), c.req.raw.signal);
      return c.body(reply, 200, { 'Content-Type': 'application/cbor' });
    })
    .get('/events', (c) =>
      streamSSE(c, async (stream) => {
        const listener = (data: string): void => void stream.writeSSE({ data });
        listeners.add(listener);
        await stream.write(': open\n\n');
        await new Promise<void>((resolve) => stream.onAbort(resolve));
        listeners.delete(listener);
      }),
    )
    .get('*', async (c) => {
      const response = await page(c.req.path);
      if (c.req.path === '/') {
        response.headers.set(
          'Set-Cookie',
          `${cookie.name}=${cookie.value}; Path=/assets; HttpOnly; SameSite=Strict`,
        );
      }
      return response;
    });
}

function matches(given: string | undefined, secret: string): boolean {
  const bytes = Buffer.from(given ?? '');
  return bytes.length === secret.length && timingSafeEqual(bytes, Buffer.from(secret));
}
