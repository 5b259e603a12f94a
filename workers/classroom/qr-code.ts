import { encode } from "uqr";

/** The largest QR code, version 40 with the least error correction, holds this many bytes. */
export const MOST_CODE_BYTES = 2953;

/** A QR code with its quiet zone. `path` is the SVG path of its dark modules, each a unit square. */
export interface QrCode {
  readonly size: number;
  readonly path: string;
}

/** The QR code of a link, or null if the link is too long for one. */
export function qrCodeOf(link: string): QrCode | null {
  if (new TextEncoder().encode(link).length > MOST_CODE_BYTES) return null;
  const { size, data } = encode(link, { ecc: "L", boostEcc: true, border: 4 });
  const squares = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : "")));
  return { size, path: squares.join("") };
}
