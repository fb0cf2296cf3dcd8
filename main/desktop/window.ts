import { join } from 'node:path';
import { BrowserWindow, nativeTheme, type Rectangle, screen } from 'electron';
import { packageRoot, resourcePath } from '../paths.ts';
import { guardContents } from './guards.ts';
import { recall, remember } from './memory.ts';

/** False after the monitor that the window was on has been unplugged. */
function isOnScreen({ x, y, width }: Rectangle): boolean {
  const middle = x + width / 2;
  return screen
    .getAllDisplays()
    .some(
      ({ workArea: area }) =>
        middle > area.x && middle < area.x + area.width && y >= area.y && y < area.y + area.height,
    );
}

export function createWindow(): BrowserWindow {
  const { bounds, maximized } = recall();
  const window = new BrowserWindow({
    ...(bounds && isOnScreen(bounds) ? bounds : { width: 1360, height: 860 }),
    minWidth: 1100,
    minHeight: 700,
    title: 'Fitbench',
    icon: resourcePath('icons', 'icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#14171c' : '#f4f5f7',
    webPreferences: {
      preload: join(packageRoot, 'out', 'preload', 'index.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (maximized) window.maximize();
  guardContents(window.webContents);
  window.on('close', () => remember({ bounds: window.getNormalBounds(), maximized: window.isMaximized() }));
  return window;
}
