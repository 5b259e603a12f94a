import { execFileSync } from "node:child_process";
import { isBuiltin } from "node:module";
import { resolve } from "node:path";
import { build, type Plugin } from "vite";

const DEFERRED = "\0deferred:";

/** What the one script needs in order to start quickly under src/cli/built-program.ts. */
const oneScript: Plugin = {
  name: "one-script",
  enforce: "pre",
  // The bundler would load every module of Node's at the top. Behind a module of ours, each waits until it is needed.
  resolveId(source, importer) {
    if (!isBuiltin(source)) return null;
    return importer?.startsWith(DEFERRED) ? { id: source, external: true } : `${DEFERRED}${source}.cjs`;
  },
  load(id) {
    return id.startsWith(DEFERRED) ? `module.exports = require("${id.slice(DEFERRED.length, -".cjs".length)}");` : null;
  },
  // A script that is compiled by hand has no `import()`, so it is lent one. Plain ASCII needs no decoding.
  generateBundle(_, files) {
    for (const file of Object.values(files)) {
      if (file.type !== "chunk") continue;
      file.code = file.code
        .replaceAll(/\bimport\((?="|moduleUrl\))/g, "importPackage(")
        .replaceAll(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
    }
  },
};

/** Builds the commands as one script with its bytecode, and has the entry load that through built-program.ts. */
export function precompiledCommandLine(): Plugin {
  return {
    name: "precompiled-command-line",
    enforce: "pre",
    resolveId(source, importer) {
      return source === "./program.ts" ? this.resolve("./built-program.ts", importer) : null;
    },
    async writeBundle({ dir = "" }) {
      await build({
        configFile: false,
        logLevel: "warn",
        publicDir: false,
        plugins: [oneScript],
        // These two find their WebAssembly beside their own scripts.
        ssr: { noExternal: true, external: ["@yowasp/yosys", "highs"] },
        build: {
          ssr: "src/cli/program.ts",
          outDir: dir,
          emptyOutDir: false,
          target: "node20",
          rolldownOptions: {
            output: { format: "cjs", entryFileNames: "program.cjs", codeSplitting: false, comments: { jsdoc: false } },
          },
        },
      });
      execFileSync(process.execPath, [resolve("scripts/precompile.js"), dir], { stdio: "pipe" });
    },
  };
}
