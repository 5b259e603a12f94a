// Data flows one way: file → netlist → placement → temperatures, timing → views. These rules hold imports to that.

/** The engine's folders from the bottom up. Each may import only from the rows before its own. */
const ENGINE_LAYERS = [
  ["numeric", "jobs"],
  ["hypergraph"],
  ["netlist"],
  ["io"],
  ["read"],
  ["partition", "thermal", "timing"],
  ["place", "retime"],
  ["route", "rows"],
  ["flow"],
  ["classroom"],
  ["runs"],
  ["inspect"],
];

const forbid = (name, from, to) => ({ name, severity: "error", from, to });

const layerRules = ENGINE_LAYERS.flatMap((layer, height) =>
  layer.map((folder) => {
    const allowed = [folder, ...ENGINE_LAYERS.slice(0, height).flat()].join("|");
    return forbid(
      `${folder}-imports-only-lower-layers`,
      { path: `^src/engine/${folder}/` },
      { path: "^src/engine/([^/]+/|index\\.ts$)", pathNot: `^src/engine/(${allowed})/` },
    );
  }),
);

export default {
  forbidden: [
    forbid("no-cycles", {}, { circular: true }),
    forbid("no-missing-modules", {}, { couldNotResolve: true }),
    forbid("node-only-in-cli", { path: "^src/(engine|app)/" }, { dependencyTypes: ["core"] }),
    forbid("engine-stands-alone", { path: "^src/engine/" }, { path: "^(src/(?!engine/)|workers/)" }),
    forbid("cli-imports-no-app", { path: "^src/cli/" }, { path: "^src/app/" }),
    forbid("app-imports-no-cli", { path: "^(src/app|workers)/" }, { path: "^src/cli/" }),
    // The browser's libraries are bundled into the app, so they are development packages too.
    forbid("only-shipped-packages", { path: "^src/(engine|cli)/" }, { dependencyTypes: ["npm-dev", "npm-no-pkg"] }),
    ...layerRules,
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "node", "default", "types"] },
  },
};
