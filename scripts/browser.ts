import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

/** Keep the browser off the network, and give it WebGL on machines without a graphics card. */
export const BROWSER_FLAGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
];

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "chrome.exe"];

function candidates(env: NodeJS.ProcessEnv): string[] {
  const onPath = (env.PATH ?? "").split(delimiter).filter((folder) => folder !== "");
  const windowsRoots = [env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA];
  return [
    // It builds no window for each test, and so takes a third less time.
    ...onPath.map((folder) => join(folder, "chromium-headless-shell")),
    ...onPath.flatMap((folder) => COMMANDS.map((command) => join(folder, command))),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    ...windowsRoots.flatMap((root) => (root ? [join(root, "Google", "Chrome", "Application", "chrome.exe")] : [])),
    chromium.executablePath(),
  ];
}

/** Ubuntu ships a `chromium-browser` that only says to install a snap. On Windows, `--version` opens a window. */
function works(path: string): boolean {
  return existsSync(path) && (process.platform === "win32" || spawnSync(path, ["--version"]).status === 0);
}

/** The path of an installed Chrome or Chromium. A wrong `CHROME_PATH` is an error, not a reason to use another. */
export function findBrowser(env: NodeJS.ProcessEnv = process.env): string | undefined {
  if (!env.CHROME_PATH) return candidates(env).find(works);
  if (existsSync(env.CHROME_PATH)) return env.CHROME_PATH;
  throw new Error(`CHROME_PATH is ${env.CHROME_PATH}, and there is no such file.`);
}

/** The path of Chrome or Chromium, installing one if need be. */
export function ensureBrowser(): string {
  const installers = ["npx playwright install --no-shell chromium"];
  if (process.getuid?.() === 0) installers.push("apt-get update && apt-get install --yes chromium");
  let browser = findBrowser();
  for (const installer of installers) {
    if (browser) break;
    console.error(`No Chrome or Chromium found. Running: ${installer}`);
    spawnSync(installer, { shell: true, stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
    browser = findBrowser();
  }
  if (browser) return browser;
  throw new Error("The browser tests need Chrome or Chromium. Install one, and put it on PATH or in CHROME_PATH.");
}
