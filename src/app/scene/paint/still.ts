// What the exported pictures of all stages have in common: the page's ground, the dies' labels and a footer.
import type { Layout } from "../geometry/layout.ts";

const FOOTER_PIXELS = 44;

/** An empty picture with room for a footer, at `scale` pixels for each of the layout's. */
export function blankStill(layout: Layout, scale: number): CanvasRenderingContext2D {
  const canvas = document.createElement("canvas");
  canvas.width = Math.round(scale * layout.width);
  canvas.height = Math.round(scale * (layout.height + FOOTER_PIXELS));
  const context = canvas.getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("the browser gave no canvas to draw on");
  context.fillStyle = getComputedStyle(document.body).getPropertyValue("--canvas");
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.scale(scale, scale);
  return context;
}

/** Labels the dies, and writes a caption and a key under them. */
export function captionStill(context: CanvasRenderingContext2D, layout: Layout, caption: string, key: string): void {
  const { labels, width, height } = layout;
  const page = getComputedStyle(document.body);
  context.fillStyle = page.getPropertyValue("--canvas");
  context.fillRect(0, height, width, FOOTER_PIXELS);
  context.fillStyle = page.getPropertyValue("--text-muted");
  context.font = `500 12px ${page.fontFamily}`;
  context.textBaseline = "middle";
  for (const { text, at, place } of labels) {
    context.textAlign = place === "left" ? "right" : "left";
    if (at[1] < height)
      context.fillText(text, at[0] - (place === "left" ? 10 : 0), at[1] - (place === "left" ? 0 : 12));
  }
  context.textAlign = "center";
  context.fillText(key, width / 2, height + 30, width - 16);
  context.fillStyle = page.getPropertyValue("--text");
  context.font = `500 14px ${page.fontFamily}`;
  context.fillText(caption, width / 2, height + 10, width - 16);
}
