/** The one place where the two hosts differ: IPC in Electron, HTTP in a browser. */
import type { DesktopBridge } from '../../main/workbench/api.ts';

type Transport = Pick<DesktopBridge, 'send' | 'onNotice'>;

export const desktop = (globalThis as { fitbench?: DesktopBridge }).fitbench;

function overHttp(): Transport {
  const query = `?token=${encodeURIComponent(new URLSearchParams(location.search).get('token') ?? '')}`;
  const events = new EventSource(`/events${query}`);
  // A request waits for the event stream, or a quick run could end before we were listening.
  const listening = new Promise((resolve) => (events.onopen = events.onerror = resolve));
  return {
    async send(request) {
      await listening;
      // A Blob, because Chromium copies a plain buffer many times over on its way out.
      const body = new Blob([request as BlobPart]);
      const response = await fetch(`/api${query}`, { method: 'POST', body }).catch(() => undefined);
      if (!response) throw new Error('Fitbench no longer answers. Start it again and open the new address.');
      if (!response.ok) throw new Error(await response.text());
      return new Uint8Array(await response.arrayBuffer());
    },
    onNotice(listener) {
      events.addEventListener('message', ({ data }) =>
        listener(Uint8Array.from(atob(data), (c) => c.charCodeAt(0))),
      );
    },
  };
}

export const transport: Transport = desktop ?? overHttp();
