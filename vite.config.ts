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
    // React Flow's dependencies carry directives for React's compiler, which mean nothing in a bundle.
    rolldownOptions: {
      onwarn: (warning, warn) => warning.code !== 'MODULE_LEVEL_DIRECTIVE' && warn(warning),
    },
  },
});
