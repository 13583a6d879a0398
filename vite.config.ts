import path from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  root: 'app',
  base: './',
  cacheDir: '../.cache/vite',
  logLevel: 'warn',
  resolve: {
    alias: [
      {
        find: '../zip/zipToArrayBuffer.js',
        replacement: path.join(import.meta.dirname, 'app/components/zip-in-page.ts'),
      },
    ],
  },
  plugins: [react()],
  build: {
    outDir: '../dist/app',
    emptyOutDir: true,
    target: 'chrome114',
    license: { fileName: 'licences.md' },
    reportCompressedSize: false,
    chunkSizeWarningLimit: 4000, // kB; the page is read from the local disk
    // The content security policy forbids eval, which zod would try before any of our code could configure it.
    rolldownOptions: { output: { intro: 'globalThis.__zod_globalConfig ??= { jitless: true };' } },
  },
});
