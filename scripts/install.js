// Installs the project's packages unless they are already there. Plain JavaScript: it runs before any compiler exists.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

/** Whether every package in the lock file is on disk at its locked version. Optional ones depend on the platform. */
function upToDate() {
  // npm writes this last, so an interrupted install lacks it.
  if (!existsSync("node_modules/.package-lock.json")) return false;
  const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
  return Object.entries(packages).every(([folder, locked]) => {
    if (folder === "") return true;
    const manifest = `${folder}/package.json`;
    if (!existsSync(manifest)) return Boolean(locked.optional || locked.devOptional);
    return JSON.parse(readFileSync(manifest, "utf8")).version === locked.version;
  });
}

if (!upToDate()) {
  // No package needs its scripts, and ours would build everything. The shell finds npm.cmd on Windows.
  const { status } = spawnSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", {
    shell: true,
    stdio: "inherit",
  });
  process.exitCode = status ?? 1;
}
