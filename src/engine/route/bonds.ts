import { type BondStyle, listed, type RouteSettings, type ViaSize } from "./options.ts";

/** The bond between two dies, and one via through it. */
export interface Bond {
  readonly style: BondStyle;
  readonly viaWidthUm: number;
  /** At 0 °C. */
  readonly viaOhms: number;
  readonly viaFf: number;
}

type ViaRow = readonly [widthUm: number, lengthUm: number, ohmsPerMm: number, ffPerMm: number];

/** From table VII of Pathak and Lim, "Performance and Thermal-Aware Steiner Routing for 3-D Stacked ICs". */
const VIAS: Record<BondStyle, Record<ViaSize, ViaRow>> = {
  "face-to-face": { small: [0.5, 5, 68.8, 288.5], medium: [1, 10, 17.2, 371.8], large: [2, 15, 4.3, 554.2] },
  "back-to-back": { small: [5, 20, 0.688, 1229.1], medium: [10, 40, 0.172, 1943.8], large: [20, 60, 0.043, 2798.2] },
  "face-to-back": { small: [4, 15, 1.07, 982.8], medium: [8, 35, 0.267, 1519.1], large: [15, 55, 0.076, 2604.3] },
};

/** A die has one face and one back, so the bond below it decides the bond above. */
const ABOVE: Record<BondStyle, BondStyle> = {
  "face-to-back": "face-to-back",
  "face-to-face": "back-to-back",
  "back-to-back": "face-to-face",
};

/** The bond above die `index`. */
export function bondOf(settings: RouteSettings, index: number): Bond {
  const style = index % 2 === 0 ? settings.bonding : ABOVE[settings.bonding];
  const [widthUm, lengthUm, ohmsPerMm, ffPerMm] = VIAS[style][settings.viaSize];
  return {
    style,
    viaWidthUm: listed(settings.viaWidths, index, widthUm),
    viaOhms: listed(settings.viaResistances, index, (ohmsPerMm * lengthUm) / 1000),
    viaFf: listed(settings.viaCapacitances, index, (ffPerMm * lengthUm) / 1000),
  };
}
