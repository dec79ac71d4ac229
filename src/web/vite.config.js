import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  root: import.meta.dirname,
  plugins: [react()],
  build: { outDir: '../../dist/web', emptyOutDir: true, chunkSizeWarningLimit: 1000 },
  // For `vite --config src/web/vite.config.js`, beside a running `ratebook serve`.
  server: { proxy: { '/v1': process.env.RATEBOOK_URL ?? 'http://127.0.0.1:3000' } },
});
