import { access } from 'node:fs/promises';
import { type BrowserWindow, ipcMain, nativeTheme, shell } from 'electron';
import { calls } from '../../../shared/api.ts';
import { type Channels, desktopCalls, windowCalls } from '../../../shared/bridge.ts';
import type { Engine } from '../../engine/engine.ts';
import { createDispatch } from '../dispatch.ts';
import { readPreferences, writePreferences } from '../preferences.ts';
import { devPage } from './dev-page.ts';
import { pickPaths } from './dialogs.ts';

const channels: Channels = { call: 'modwright:call', event: 'modwright:event' };

export function connectWindow(window: BrowserWindow, engine: Engine): void {
  const dispatch = createDispatch(
    { ...calls, ...windowCalls, ...desktopCalls },
    {
      ...engine.api,
      'preferences.get': () => readPreferences(engine.home),
      'preferences.set': (preferences) => {
        nativeTheme.themeSource = preferences.theme;
        writePreferences(engine.home, preferences);
        return {};
      },
      'shell.reveal': async ({ path }) => {
        await access(path);
        shell.showItemInFolder(path);
        return {};
      },
      'dialog.pick': async (request) => ({ paths: await pickPaths(window, request) }),
    },
  );

  const { webContents } = window;
  ipcMain.handle(channels.call, (event, name: unknown, input: unknown) => {
    const fromOurPage =
      event.senderFrame === webContents.mainFrame && event.senderFrame.url.startsWith(devPage ?? 'file:');
    if (!fromOurPage) throw new Error('Only the Modwright window may call the engine.');
    return dispatch(name, input);
  });

  const unsubscribe = engine.subscribe((event) => {
    if (!webContents.isDestroyed()) webContents.send(channels.event, event);
  });
  window.once('closed', unsubscribe);
}
