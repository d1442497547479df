import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { app, dialog, Menu, nativeTheme } from 'electron';
import { errorText, toErrorData } from '../../../shared/errors.ts';
import { type Engine, openEngine } from '../../engine/engine.ts';
import { resolveHome } from '../../platform/home.ts';
import { readPreferences } from '../preferences.ts';
import { warmUp } from '../warm-up.ts';
import { devPage } from './dev-page.ts';
import { connectWindow } from './ipc.ts';
import { WINDOW_OPENED } from './startup-output.ts';
import { createWindow, loadRenderer } from './window.ts';

// Not strict: Chromium's own switches share this command line.
const { values } = parseArgs({ args: process.argv.slice(1), options: { home: { type: 'string' } }, strict: false });
const home = resolveHome(typeof values.home === 'string' ? values.home : undefined);

// The single-instance lock lives in this folder, which makes it one window per home.
const userData = join(home, 'electron');
mkdirSync(userData, { recursive: true });
app.setPath('userData', userData);

// No top-level await: Electron is not ready until this module has finished loading.
if (app.requestSingleInstanceLock()) app.whenReady().then(start).catch(fail);
else app.quit();

async function start(): Promise<void> {
  const engine = openEngine(home);
  closeBeforeQuit(engine);
  nativeTheme.themeSource = readPreferences(home).theme;
  // On macOS the menu is what makes copy, paste and quit work. In development it opens the developer tools.
  if (process.platform !== 'darwin' && !devPage) Menu.setApplicationMenu(null);

  const window = createWindow();
  connectWindow(window, engine);
  app.on('second-instance', () => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  void warmUp(engine);
  await loadRenderer(window);
  console.log(WINDOW_OPENED);
  await engine.startWatching();
}

function closeBeforeQuit(engine: Engine): void {
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    engine.close().then(() => app.exit(0), fail);
  });
}

function fail(error: unknown): void {
  const message = errorText(toErrorData(error));
  console.error(message);
  // Started from an icon, there is no terminal to read it in.
  if (app.isPackaged) dialog.showErrorBox('Modwright has to close', message);
  app.exit(1);
}
