import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';
import { thirdPartyNotices } from './scripts/notices.ts';

export default defineConfig({
  main: {
    define: { BUILT_AT_MS: Date.now() },
    plugins: [thirdPartyNotices()],
    build: {
      rolldownOptions: {
        // Optional, so the build would otherwise try to bundle it.
        external: ['koffi', '@serialport/bindings-cpp'],
        input: {
          desktop: 'src-main/electron/main.ts',
          cli: 'src-cli/main.ts',
          worker: 'src-main/worker.ts',
          'server-worker': 'src-main/hosting/server-worker.ts',
          'checkpoint-worker': 'src-store/database/checkpoint-worker.ts',
        },
        // One flat folder, so that every chunk finds the page at `../renderer`.
        output: { format: 'es', chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  preload: {
    build: {
      rolldownOptions: {
        input: { preload: 'src-main/electron/preload.ts' },
        // A sandboxed preload script is one CommonJS file.
        output: { format: 'cjs', entryFileNames: '[name].cjs' },
      },
    },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [react(), thirdPartyNotices()],
    build: {
      minify: true,
      // The page is read from disk, so one file is the fastest.
      chunkSizeWarningLimit: 2000,
      // The CSP allows fonts from files only.
      assetsInlineLimit: 0,
      rolldownOptions: {
        input: {
          index: 'src-renderer/index.html',
          display: 'src-renderer/display.html',
          screen: 'src-renderer/screen.html',
          phone: 'src-renderer/phone.html',
        },
      },
    },
  },
});
