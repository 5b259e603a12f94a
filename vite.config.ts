import react from "@vitejs/plugin-react";
import { defineConfig, type ViteUserConfig } from "vitest/config";

const app: ViteUserConfig = {
  base: "./",
  plugins: [react()],
  worker: { format: "es" },
  build: { outDir: "dist/app", chunkSizeWarningLimit: 1000 },
  test: { include: ["test/**/*.test.ts"], testTimeout: 60_000 },
};

/** `vite build --ssr`: the command line and the library. */
const node: ViteUserConfig = {
  publicDir: false,
  build: {
    outDir: "dist/node",
    target: "node20",
    rolldownOptions: { input: { cli: "src/cli/main.ts", index: "src/engine/index.ts" } },
  },
};

export default defineConfig(({ isSsrBuild }) => (isSsrBuild ? node : app));
