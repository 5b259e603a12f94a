import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { normalizePath, type Plugin, type Rolldown } from "vite";
import { CONTENT_POLICY } from "../src/cli/serve/content-policy.ts";

const NEW_WORKER = /new Worker\(new URL\("([^"]+\.ts)", import\.meta\.url\)/g;

/**
 * Builds workers as entries of the app's own bundle. Vite would bundle each apart, with a copy of the engine in every
 * one; this way the page and all workers load the same chunks, once.
 */
export function sharedWorkerChunks(): Plugin {
  return {
    name: "shared-worker-chunks",
    apply: "build",
    enforce: "pre",
    transform(code, id) {
      if (id.includes("node_modules") || !code.includes("new Worker(")) return null;
      return code.replace(NEW_WORKER, (_, path: string) => {
        const reference = this.emitFile({ type: "chunk", id: resolve(dirname(id), path) });
        return `new Worker(import.meta.ROLLUP_FILE_URL_${reference}`;
      });
    },
  };
}

/** A static host sends no headers of ours, so the policy goes in the page. The development server needs to go without. */
export function contentPolicy(): Plugin {
  const attrs = { "http-equiv": "Content-Security-Policy", content: CONTENT_POLICY };
  return {
    name: "content-policy",
    apply: "build",
    transformIndexHtml: () => [{ tag: "meta", attrs, injectTo: "head-prepend" }],
  };
}

/** Parts of three's renderer that the scene never uses, each with what the renderer does without it. */
const UNUSED_IN_THREE: readonly (readonly [RegExp, string])[] = [
  // The scene brings its own shaders, without `#include`. The renderer puts these two in front of every program.
  [/^const ShaderChunk = \{[^}]*\};/m, "const ShaderChunk = { colorspace_pars_fragment, tonemapping_pars_fragment };"],
  [
    /new WebXRManager\(.*\)/,
    "Object.assign(new EventDispatcher(), { enabled: false, dispose() {}, getEnvironmentBlendMode() {} })",
  ],
  [/new WebGLShadowMap\(.*\)/, "{ enabled: false, type: PCFShadowMap, render() {} }"],
  [/new WebGLEnvironments\(.*\)/, "{ get: () => null, dispose() {} }"],
  [/new WebGLMorphtargets\(.*\)/, "null"],
  [/new WebGLOutput\(.*\)/, "null"],
  [/= getDFGLUT\(\)/, "= null"],
];

/**
 * Leaves out what three ties to its renderer and the scene has no use for: the shaders of its own materials, headsets,
 * shadows, environment maps, morphing, high dynamic range and the tables of physical lighting.
 */
export function leanThree(): Plugin {
  return {
    name: "lean-three",
    apply: "build",
    transform(code, id) {
      if (!id.endsWith("/three/build/three.module.js")) return null;
      const missing = UNUSED_IN_THREE.find(([part]) => !part.test(code));
      if (missing) this.error(`This release of three has nothing that matches ${String(missing[0])}.`);
      return UNUSED_IN_THREE.reduce((lean, [part, rest]) => lean.replace(part, rest), code);
    },
  };
}

/**
 * D3's colour schemes come as one file that builds every scheme as it loads, so the bundler would keep them all. This
 * tells it that building one has no other effect, and only the few that the app uses remain.
 */
export function leanColourSchemes(): Plugin {
  return {
    name: "lean-colour-schemes",
    apply: "build",
    transform(code, id) {
      if (!id.includes("/node_modules/d3-scale-chromatic/")) return null;
      return code.replace(/^var ([\w$]+) = ([^;{]+);$/gm, "var $1 = /* @__PURE__ */ (() => $2)();");
    },
  };
}

/** Leaves out the writer of JSON Schema, which Zod ties to every schema and the app never asks for. */
export function leanZod(): Plugin {
  const absent = '() => () => { throw new Error("The app is built without JSON Schema."); }';
  return {
    name: "lean-zod",
    apply: "build",
    transform(code, id) {
      if (!id.endsWith("/zod/v4/classic/schemas.js")) return null;
      return code
        .replace(/^ *inst\._zod\.processJSONSchema = .*\);$/gm, "")
        .replace(
          /^import \{ (createStandardJSONSchemaMethod), (createToJSONSchemaMethod) \}.*$/m,
          `const $1 = ${absent}, $2 = $1;`,
        );
    },
  };
}

/** Leaves out what runs a user's own placement method. The app shows such runs, but is never given their code. */
export function withoutCustomMethods(): Plugin {
  return {
    name: "without-custom-methods",
    apply: "build",
    enforce: "pre",
    load(id) {
      if (!id.endsWith("/src/engine/place/custom/custom-method.ts")) return null;
      return 'export function adaptMethod() { throw new Error("The app runs only built-in methods."); }';
    },
  };
}

/** The modules that are reached from some others, those included. */
function reachedFrom(roots: readonly string[], next: (id: string) => readonly string[]): Set<string> {
  const reached = new Set(roots);
  for (const id of reached) for (const other of next(id)) reached.add(other);
  return reached;
}

/** Parts of D3 and Radix that only later views use. */
const LATE_PACKAGES = /\/node_modules\/(d3-contour|@radix-ui\/react-popover)\//;
const ICON_INDEX = /\/lucide-react\.m?js$/;

/** The file names of the icons that some modules import. */
function iconsOf(modules: readonly string[], index: string): Set<string> {
  const imports = modules.flatMap(
    (id) => /import \{([^}]*)\} from "lucide-react"/.exec(readFileSync(id, "utf8"))?.[1] ?? [],
  );
  const names = new Set(imports.flatMap((list) => list.match(/\w+/g) ?? []));
  const exports = [...readFileSync(index, "utf8").matchAll(/export \{([^}]*)\} from '\.(\/icons\/[^']+)'/g)];
  const used = exports.filter(([, list]) => list.match(/\w+/g)?.some((name) => names.has(name)));
  return new Set(used.map(([, , file]) => dirname(index) + file));
}

/** What the page imports as it starts, less what it reaches only because a package's index lists it. */
function startingModules(main: string, graph: Rolldown.ChunkingContext): Set<string> {
  const importsOf = (module: string): string[] =>
    (graph.getModuleInfo(module)?.importedIds ?? []).filter((id) => !LATE_PACKAGES.test(id));
  const reached = [...reachedFrom([main], importsOf)];
  const index = reached.find((id) => ICON_INDEX.test(id));
  if (index === undefined) throw new Error("The index of lucide-react has moved.");
  const icons = iconsOf(
    reached.filter((id) => id.startsWith(dirname(main)) && /\.tsx?$/.test(id)),
    index,
  );
  return new Set(reached.filter((id) => !id.startsWith(`${dirname(index)}/icons/`) || icons.has(id)));
}

/**
 * Names one chunk for the code that the page imports as it starts and that workers use too, or one for the rest of
 * what it imports. Left alone, that code is cut into dozens of small chunks, by which worker or view shares which part,
 * and small files compress badly.
 */
export function startingChunk(name: "engine" | "page"): (id: string, graph: Rolldown.ChunkingContext) => string | null {
  const main = normalizePath(resolve("src/app/main.tsx"));
  const workers = `${normalizePath(resolve("workers"))}/`;
  let starting: Set<string> | undefined;
  return (id, graph) => {
    starting ??= startingModules(main, graph);
    if (id === main || !starting.has(id)) return null;
    if (name === "page" || id.includes("/src/engine/")) return name;
    const users = reachedFrom([id], (module) => graph.getModuleInfo(module)?.importers ?? []);
    return [...users].some((user) => user.startsWith(workers) && !starting?.has(user)) ? name : null;
  };
}

/** What the methods use of each module in src/engine/place/published/ that they need only while they run or report. */
const LATE_PLACERS: Readonly<Record<string, readonly string[]>> = {
  "blocks/block-annealer.ts": ["BlockAnnealer"],
  "cutting/lc-bisector.ts": ["lcBisector"],
  "cutting/recursive.ts": ["cutRecursively", "minCutBisector"],
  "geo/place-geo.ts": ["placeGeo"],
  "geo/under-variation.ts": ["cautiousSlacks", "periodFigures"],
  "mpg/place-mpg.ts": ["placeMpg"],
  "tpo/blocks.ts": ["formBlocks"],
  "tpo/floorplan.ts": ["a1Floorplan", "Floorplan"],
  "tpo/report.ts": ["cutFigure", "heatFigures"],
  "tpo/swaps.ts": ["swapForPower"],
};

/**
 * Keeps the papers' placers out of the first load, while the library can still call them without waiting. The methods
 * import them from workers/pool/late-placers.ts instead, as variables that its `loadPlacers` fills in.
 */
export function latePlacers(): Plugin {
  const standIn = "/workers/pool/late-placers.ts";
  return {
    name: "late-placers",
    apply: "build",
    enforce: "pre",
    resolveId(source, importer) {
      const isLate = Object.hasOwn(LATE_PLACERS, source.replace("../published/", ""));
      return isLate && importer?.includes("/src/engine/place/methods/")
        ? this.resolve(`../../../..${standIn}`, importer)
        : null;
    },
    load(id) {
      if (!id.endsWith(standIn)) return null;
      const loads = Object.entries(LATE_PLACERS).map(
        ([file, names]) =>
          `import("../../src/engine/place/published/${file}").then((loaded) => ({ ${names.join()} } = loaded))`,
      );
      return `export let ${Object.values(LATE_PLACERS).flat().join()};
        export const loadPlacers = () => Promise.all([${loads.join()}]);`;
    },
  };
}
