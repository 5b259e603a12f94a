import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { findBrowser } from "../../scripts/browser.ts";

const folder = mkdtempSync(join(tmpdir(), "diestack-"));
afterAll(() => rmSync(folder, { recursive: true }));
const [broken, working] = [join(folder, "chromium"), join(folder, "google-chrome")];
writeFileSync(broken, "#!/bin/sh\nexit 1\n", { mode: 0o755 });
writeFileSync(working, "#!/bin/sh\n", { mode: 0o755 });

test("a browser on PATH that does not run is passed over", () => {
  expect(findBrowser({ PATH: folder })).toBe(process.platform === "win32" ? broken : working);
});

test("CHROME_PATH comes before PATH, and a wrong one is an error", () => {
  expect(findBrowser({ PATH: folder, CHROME_PATH: broken })).toBe(broken);
  expect(() => findBrowser({ PATH: folder, CHROME_PATH: join(folder, "none") })).toThrow("CHROME_PATH is");
});
