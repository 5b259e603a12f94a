import { type Browser, chromium, type Page } from "@playwright/test";
import { preview } from "vite";
import { BROWSER_FLAGS, ensureBrowser } from "../scripts/browser.ts";

export async function drop(page: Page, name: string, text: string): Promise<void> {
  await page.evaluate(
    (file) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([file.text], file.name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    },
    { name, text },
  );
}

/** Serves the built app and opens it in Chromium, for as long as `measure` takes. */
export async function withApp(measure: (page: Page, browser: Browser) => Promise<void>): Promise<void> {
  const server = await preview({
    build: { outDir: process.env.DIESTACK_APP ?? "dist/app" },
    preview: { host: "127.0.0.1", port: 0 },
  });
  const browser = await chromium.launch({ executablePath: ensureBrowser(), args: BROWSER_FLAGS });
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(server.resolvedUrls?.local[0] ?? "");
    await measure(page, browser);
  } finally {
    await browser.close();
    await server.close();
  }
}
