import react from "@vitejs/plugin-react";
import { VitePWA } from "vite-plugin-pwa";
import { defineConfig, type ViteUserConfig } from "vitest/config";
import {
  contentPolicy,
  latePlacers,
  leanColourSchemes,
  leanThree,
  leanZod,
  sharedWorkerChunks,
  startingChunk,
  withoutCustomMethods,
} from "./scripts/app-plugins.ts";
import { precompiledCommandLine } from "./scripts/command-line-plugin.ts";

/**
 * Everything is kept for offline use after one visit, but for Yosys's 40 MB, which are kept once used. A new release
 * takes over at once but reloads no page: public/earlier-releases.js keeps the chunks that open tabs may still need.
 */
const offline = VitePWA({
  injectRegister: "script-defer",
  manifest: {
    name: "Diestack",
    short_name: "Diestack",
    description: "Place, route and retime 3D-stacked chips",
    theme_color: "#ffffff",
    icons: [{ src: "icon.svg", sizes: "any", type: "image/svg+xml" }],
  },
  workbox: {
    globPatterns: ["**/*.{html,js,css,svg,png,woff2,wasm}"],
    globIgnores: ["**/*yosys.core*", "**/resources-yosys*"],
    maximumFileSizeToCacheInBytes: 8_000_000,
    navigateFallback: null,
    skipWaiting: true,
    clientsClaim: true,
    importScripts: ["earlier-releases.js"],
    runtimeCaching: [
      {
        urlPattern: /\/assets\//,
        handler: "CacheFirst",
        options: {
          cacheName: "on-demand",
          expiration: { maxEntries: 40 },
          // What this cache lacks may be a chunk of an earlier release.
          plugins: [
            {
              cachedResponseWillBeUsed: async ({ request, cachedResponse }) =>
                cachedResponse ?? caches.match(request, { ignoreVary: true }),
            },
          ],
        },
      },
    ],
  },
});

const app: ViteUserConfig = {
  base: "./",
  plugins: [
    react(),
    sharedWorkerChunks(),
    latePlacers(),
    leanThree(),
    leanZod(),
    leanColourSchemes(),
    withoutCustomMethods(),
    contentPolicy(),
    offline,
  ],
  worker: { format: "es" },
  // Yosys and HiGHS find their WebAssembly beside their own scripts, which pre-bundling would move.
  optimizeDeps: { exclude: ["@yowasp/yosys", "highs"] },
  // Preloading needs a document, which the workers that share the chunks lack.
  build: {
    outDir: "dist/app",
    modulePreload: false,
    chunkSizeWarningLimit: 1000,
    // Shared chunks run before the page's own, so Zod's setting has to travel with Zod to precede the first schema.
    rolldownOptions: {
      output: {
        codeSplitting: {
          groups: [
            { name: "zod", test: /node_modules[\\/]zod[\\/]|no-eval\.ts$/, priority: 3 },
            { name: startingChunk("engine"), debugName: "engine", priority: 2 },
            { name: startingChunk("page"), debugName: "page", priority: 1 },
            { name: "later-icons", test: /lucide-react[\\/]dist[\\/]esm[\\/]icons[\\/]/, priority: 0 },
          ],
        },
      },
    },
  },
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 120_000,
    maxWorkers: "100%",
    // The files of one process share the loaded engine, so a test must put back any global that it changes.
    isolate: false,
  },
};

/** `vite build --ssr`: the command line and the library. */
const node: ViteUserConfig = {
  publicDir: false,
  plugins: [precompiledCommandLine()],
  // Loading these module by module would take longer than reading most circuits.
  ssr: { noExternal: ["zod", "fflate", /^d3-/, "internmap"] },
  build: {
    outDir: "dist/node",
    target: "node20",
    rolldownOptions: {
      input: {
        cli: "src/cli/main.ts",
        "built-program": "src/cli/built-program.ts",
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
