import { app } from 'electron';

const port = Number(process.env.MODWRIGHT_DEV_PORT);

/** Where `npm run dev` serves the window. A packaged app only ever shows its own files. */
export const devPage = !app.isPackaged && port > 0 ? `http://127.0.0.1:${port}/` : null;
