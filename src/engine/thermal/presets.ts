import { COPPER, type LayerDescription, type StackDescription, VIA_WIDTH_UM } from "./description.ts";
import { BOND_HEAT_CAPACITY } from "./die-stack.ts";
import { createPackage } from "./package/edit.ts";
import { SILICON_HEAT_CAPACITY } from "./stack.ts";

/** A material's thermal properties. */
export type Material = Pick<LayerDescription, "conductivity" | "heatCapacity">;

/** Typical values near room temperature, in W/mK and J/m³K. */
export const MATERIALS = {
  silicon: { conductivity: 150, heatCapacity: SILICON_HEAT_CAPACITY },
  underfill: { conductivity: 2, heatCapacity: BOND_HEAT_CAPACITY },
  oxide: { conductivity: 1.4, heatCapacity: 1.65e6 },
  epoxy: { conductivity: 0.05, heatCapacity: BOND_HEAT_CAPACITY },
  paste: { conductivity: 4, heatCapacity: 4e6 },
  copper: COPPER,
  diamond: { conductivity: 2000, heatCapacity: 1.8e6 },
} as const satisfies Record<string, Material>;

interface StackPreset {
  readonly label: string;
  readonly help: string;
  readonly dieThicknessUm: number;
  /** From the heat sink upward, repeating. */
  readonly bonds: readonly { material: Material; thicknessUm: number; viaWidthUm: number }[];
  /** Under the first die. */
  readonly packageLayers?: readonly LayerDescription[];
  readonly settings?: Partial<StackDescription>;
}

const MICRO_BUMPS = { material: MATERIALS.underfill, thicknessUm: 10, viaWidthUm: VIA_WIDTH_UM };

/** The ready-made stacks that users can start from. */
export const STACK_PRESETS = {
  standard: {
    label: "Standard",
    help: "Dies of 50 µm on bonds of 10 µm.",
    dieThicknessUm: 50,
    bonds: [MICRO_BUMPS],
  },
  packaged: {
    label: "On a copper plate",
    help: "The standard stack on 20 µm of paste and a 1 mm copper plate, both as wide as the dies.",
    dieThicknessUm: 50,
    bonds: [MICRO_BUMPS],
    packageLayers: [
      { name: "plate", kind: "package", thicknessUm: 1000, ...COPPER },
      { name: "paste", kind: "package", thicknessUm: 20, ...MATERIALS.paste },
    ],
  },
  "fan-cooled": {
    label: "Fan-cooled package",
    help: "The standard stack on a 30 mm spreader and a 60 mm copper sink, at 0.1 K/W.",
    dieThicknessUm: 50,
    bonds: [MICRO_BUMPS],
    settings: { package: createPackage() },
  },
  passive: {
    label: "Passive package",
    help: "The standard stack on a 30 mm spreader and a 40 mm aluminium sink in still air, at 5 K/W.",
    dieThicknessUm: 50,
    bonds: [MICRO_BUMPS],
    settings: {
      package: createPackage({
        sinkSideMm: 40,
        sinkThicknessMm: 3,
        sinkConductivity: 237,
        sinkHeatCapacity: 2.42e6,
        convectionResistance: 5,
        convectionCapacity: 20,
      }),
    },
  },
  hybrid: {
    label: "Hybrid bonding",
    help: "Dies thinned to 10 µm, joined by 2 µm of oxide with 1 µm vias.",
    dieThicknessUm: 10,
    bonds: [{ material: MATERIALS.oxide, thicknessUm: 2, viaWidthUm: 1 }],
  },
  // From Pathak and Lim, "Performance and Thermal-Aware Steiner Routing for 3-D Stacked ICs". Their setting gives the
  // vias' lengths, which stand here for the bonds' thicknesses, and no thickness for the dies.
  "pathak-lim": {
    label: "Pathak and Lim",
    help: "Epoxy bonds, face to face and back to back in turn, on a 20 × 20 grid.",
    dieThicknessUm: 50,
    bonds: [
      { material: MATERIALS.epoxy, thicknessUm: 10, viaWidthUm: 1 },
      { material: MATERIALS.epoxy, thicknessUm: 40, viaWidthUm: 10 },
    ],
    settings: { viaConductivity: 285, cellsX: 20, cellsY: 20 },
  },
} as const satisfies Record<string, StackPreset>;

/** A key of `STACK_PRESETS`. */
export type StackPresetId = keyof typeof STACK_PRESETS;

/** Rebuilds the layers. Power, via counts and the dies' extent stay, and so does the cooling unless the preset has a package. */
export function applyPreset(description: StackDescription, id: StackPresetId): StackDescription {
  const { dieThicknessUm, bonds, packageLayers = [], settings }: StackPreset = STACK_PRESETS[id];
  let bondCount = 0;
  const layers = description.layers.flatMap(({ name, kind, power, vias, blocks }): LayerDescription[] => {
    if (kind === "package") return [];
    if (kind === "die")
      return [{ name, kind, power, ...(blocks && { blocks }), thicknessUm: dieThicknessUm, ...MATERIALS.silicon }];
    const { material, thicknessUm, viaWidthUm } = bonds[bondCount++ % bonds.length];
    return [{ name, kind, thicknessUm, ...material, vias: vias && { ...vias, widthUm: viaWidthUm } }];
  });
  // A package that had its interface among the layers has just lost it.
  const kept = description.package && { package: { interface: createPackage().interface, ...description.package } };
  return {
    ...description,
    ...kept,
    viaConductivity: COPPER.conductivity,
    ...settings,
    layers: [...packageLayers, ...layers],
  };
}
