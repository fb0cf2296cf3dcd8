import { hasDisplay } from '../launch/electron.js';

/** Callers also print the address, so a machine with no browser loses nothing. */
export async function openInBrowser(address: string): Promise<void> {
  if (!hasDisplay()) return;
  const { default: open } = await import('open');
  const browser = await open(address).catch(() => undefined);
  browser?.on('error', () => undefined);
}
