import react from "@vitejs/plugin-react";
import { defineConfig, type ViteUserConfig } from "vitest/config";

const app: ViteUserConfig = {
  base: "./",
  plugins: [react()],
  worker: { format: "es" },
  // Yosys and HiGHS find their WebAssembly beside their own scripts, which pre-bundling would move.
  optimizeDeps: { exclude: ["@yowasp/yosys", "highs"] },
  build: { outDir: "dist/app", chunkSizeWarningLimit: 1000 },
  test: { include: ["test/**/*.test.ts"], testTimeout: 60_000 },
};

/** `vite build --ssr`: the command line and the library. */
const node: ViteUserConfig = {
  publicDir: false,
  // Loading these module by module would take longer than reading most circuits.
  ssr: { noExternal: ["zod", "fflate", /^d3-/, "internmap"] },
  build: {
    outDir: "dist/node",
    target: "node20",
    rolldownOptions: {
      input: {
        cli: "src/cli/main.ts",
        index: "src/engine/index.ts",
        node: "workers/pool/node.ts",
        "node-worker": "workers/pool/node-worker.ts",
      },
      // In one folder, so that the pool finds its worker's script from whichever chunk it lands in.
      output: { chunkFileNames: "[name]-[hash].js" },
    },
  },
};

export default defineConfig(({ isSsrBuild }) => (isSsrBuild ? node : app));
