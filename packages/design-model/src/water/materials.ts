import type { PipeMaterial } from "@headrace/protocol";

export interface Material {
  label: string;
  /** m, for a pipe in good order. */
  roughness: number;
  hazenWilliamsC: number;
  manningN: number;
  /** Pa. */
  elasticModulus: number;
  /** Pa: the hoop stress at which the wall yields or, if brittle, cracks. */
  strength: number;
}

function material(label: string, mm: number, c: number, n: number, gigapascals: number, megapascals: number): Material {
  return {
    label,
    roughness: mm * 1e-3,
    hazenWilliamsC: c,
    manningN: n,
    elasticModulus: gigapascals * 1e9,
    strength: megapascals * 1e6,
  };
}

/** Customary handbook figures. A site file may replace any of them with the maker's. */
export const MATERIALS: Record<PipeMaterial, Material> = {
  pvc: material("PVC", 0.0015, 140, 0.009, 2.75, 50),
  hdpe: material("HDPE", 0.007, 140, 0.009, 0.9, 23),
  grp: material("glass-reinforced plastic", 0.03, 140, 0.009, 20, 150),
  steel: material("steel", 0.046, 120, 0.012, 206, 250),
  "galvanised-steel": material("galvanised steel", 0.15, 120, 0.014, 206, 200),
  "stainless-steel": material("stainless steel", 0.015, 140, 0.011, 193, 205),
  "ductile-iron": material("ductile iron", 0.12, 130, 0.013, 170, 300),
  "cast-iron": material("cast iron", 0.26, 110, 0.014, 90, 140),
  concrete: material("concrete", 0.6, 120, 0.014, 30, 4),
  "asbestos-cement": material("asbestos cement", 0.03, 140, 0.011, 24, 22),
  copper: material("copper", 0.0015, 135, 0.011, 117, 70),
  "wood-stave": material("wood stave", 0.5, 120, 0.012, 10, 8),
  other: material("an unnamed material, taken as steel", 0.046, 120, 0.012, 206, 250),
};
