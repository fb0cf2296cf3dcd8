import { app, Menu, type MenuItemConstructorOptions } from 'electron';
import { recall, remember } from './memory.ts';

export interface MenuActions {
  chooseAndOpen(kind: 'openFile' | 'openDirectory'): unknown;
  open(paths: string[]): void;
  show(view: string): void;
}

const VIEWS = ['Datasets', 'Run', 'Results', 'Fit', 'Merge', 'History'];
const SEPARATOR = { type: 'separator' } as const;

export function installMenu(actions: MenuActions): void {
  const isMac = process.platform === 'darwin';
  const recent = recall().recentFiles.map((path) => ({
    // A single & would mark a menu's access key.
    label: path.replaceAll('&', '&&'),
    click: () => actions.open([path]),
  }));
  const clearRecent = (): void => {
    remember({ recentFiles: [] });
    app.clearRecentDocuments();
    installMenu(actions);
  };
  const template: MenuItemConstructorOptions[] = [
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        { label: 'Open…', accelerator: 'CmdOrCtrl+O', click: () => actions.chooseAndOpen('openFile') },
        {
          label: 'Open Folder…',
          accelerator: 'CmdOrCtrl+Shift+O',
          click: () => actions.chooseAndOpen('openDirectory'),
        },
        {
          label: 'Open Recent',
          submenu: [...recent, SEPARATOR, { label: 'Clear', enabled: recent.length > 0, click: clearRecent }],
        },
        SEPARATOR,
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        ...VIEWS.map((label, k) => ({
          label,
          accelerator: `CmdOrCtrl+${k + 1}`,
          click: () => actions.show(label.toLowerCase()),
        })),
        SEPARATOR,
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'togglefullscreen' },
      ],
    },
    { role: 'windowMenu' },
    { role: 'help', submenu: [{ role: 'about' }] },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
