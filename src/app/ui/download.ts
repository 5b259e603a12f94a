/** A name that may come from a user's file, reduced to safe characters. Marks stay, as many scripts write vowels so. */
export function downloadName(name: string): string {
  return name.replace(/[^\p{L}\p{M}\p{N}._-]+/gu, "_").replace(/^\.+/, "");
}

/** Saves a file, under the safe form of `name`. */
export function download(name: string, content: Blob): void {
  const link = document.createElement("a");
  link.download = downloadName(name);
  link.href = URL.createObjectURL(content);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** 384 pixels to the inch, above the 300 that journals ask for. */
const SCALE = 4;
/** The most pixels that every browser allows a canvas. */
const MOST_PIXELS = 4096 * 4096;

/** Turns an SVG file into pixels. */
export async function svgToPng(svg: Blob): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  try {
    await image.decode();
    const scale = Math.min(SCALE, Math.sqrt(MOST_PIXELS / (image.width * image.height)));
    const canvas = new OffscreenCanvas(Math.floor(scale * image.width), Math.floor(scale * image.height));
    canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return await canvas.convertToBlob({ type: "image/png" });
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
