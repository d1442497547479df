import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';
import type { Plugin } from 'vite';
import { CONTENT_SECURITY_POLICY } from './shared/bridge.ts';

/** In the page itself, because Electron loads it from a file, which has no headers. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  transformIndexHtml: () => [
    { tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: CONTENT_SECURITY_POLICY } },
  ],
};

/** Each bundle lists the packages inside it, for scripts/setup/notices.js. */
const license = { fileName: 'bundled-packages.json' };

export default defineConfig({
  main: {
    build: {
      license,
      rollupOptions: {
        input: {
          electron: 'main/hosts/electron/main.ts',
          cli: 'main/hosts/cli/main.ts',
          worker: 'main/engine/pool/worker.ts',
        },
        // Chunks sit beside the entries so that any of them finds worker.js next to itself.
        output: { chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  preload: {
    // A sandboxed preload is CommonJS and can require nothing but Electron.
    build: { license, externalizeDeps: false, rollupOptions: { input: 'preload/index.ts', output: { format: 'cjs' } } },
  },
  renderer: {
    root: 'renderer',
    plugins: [react(), contentSecurityPolicy],
    build: {
      license,
      minify: true,
      // The policy allows no data: addresses.
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 1500,
      rollupOptions: { input: 'renderer/index.html' },
    },
  },
});
