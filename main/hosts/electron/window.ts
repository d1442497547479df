import { join } from 'node:path';
import { BrowserWindow, nativeTheme } from 'electron';
import { resourcePath } from '../../platform/resources.ts';
import { devPage } from './dev-page.ts';

const outDir = join(import.meta.dirname, '..');

export function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Modwright',
    icon: resourcePath('icon.png'),
    width: 1280,
    height: 800,
    minWidth: 960,
    minHeight: 600,
    show: false,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#17181c' : '#ffffff',
    webPreferences: {
      preload: join(outDir, 'preload', 'index.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  window.once('ready-to-show', () => window.show());

  const { webContents } = window;
  webContents.on('will-navigate', (event) => {
    // Vite reloads the page when it cannot swap a module.
    if (event.url !== devPage) event.preventDefault();
  });
  webContents.on('will-attach-webview', (event) => event.preventDefault());
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  return window;
}

export function loadRenderer(window: BrowserWindow): Promise<void> {
  return devPage ? window.loadURL(devPage) : window.loadFile(join(outDir, 'renderer', 'index.html'));
}
