/** 384 pixels to the inch, above the 300 that journals ask for. */
const SCALE = 4;
/** The most pixels that every browser allows a canvas. */
const MOST_PIXELS = 4096 * 4096;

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
