import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  root: 'src-renderer',
  base: './',
  plugins: [react()],
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    // The content security policy allows no fonts from data URLs.
    assetsInlineLimit: 0,
    // The page comes from the local disk, where one large script is the fastest.
    chunkSizeWarningLimit: 2000,
  },
});
