import type { FrictionMethod, Pipe, PipeMaterial } from "@headrace/protocol";
import { type Assume, assumeUnder } from "../assumptions";
import { sum } from "../curves";
import { spell } from "../spell";
import { FITTING_COEFFICIENTS, fittingLoss, reducerCoefficient } from "./fittings";
import {
  colebrookFactor,
  darcyFactor,
  darcyWeisbachLoss,
  hazenWilliamsLoss,
  manningLoss,
  moodyFactor,
  pipeVelocity,
  reynoldsNumber,
} from "./friction";
import { MATERIALS, type Material } from "./materials";

/** A length of pipe with every default filled in. `lossCoefficient` includes its named fittings. */
export interface Segment extends Omit<Material, "label"> {
  length: number;
  diameter: number;
  material: PipeMaterial;
  wallThickness: number | undefined;
  drop: number | undefined;
  lossCoefficient: number;
}

export interface FrictionLaw {
  method: FrictionMethod;
  /** Kinematic, in m²/s. */
  viscosity: number;
}

/** Segments in series. Losses are in m of head. */
export interface Pipeline extends FrictionLaw {
  segments: Segment[];
  frictionLoss(flow: number): number;
  fittingsLoss(flow: number): number;
}

/** Below this, in m³/s, nothing moves; it keeps 64/Re finite. */
const STILL = 1e-15;

export function segmentFriction(segment: Segment, flow: number, { method, viscosity }: FrictionLaw): number {
  if (!(flow > STILL)) return 0;
  if (method === "hazen-williams") return hazenWilliamsLoss(segment, flow);
  if (method === "manning") return manningLoss(segment, flow);
  const reynolds = reynoldsNumber(pipeVelocity(segment.diameter, flow), segment.diameter, viscosity);
  const turbulent = method === "moody" ? moodyFactor : colebrookFactor;
  return darcyWeisbachLoss(segment, flow, darcyFactor(reynolds, segment.roughness / segment.diameter, turbulent));
}

export function resolveSegment(pipe: Pipe, upstream?: Pipe): Segment {
  const name = pipe.material ?? "steel";
  const material = MATERIALS[name];
  const named = (pipe.fittings ?? []).map((fitting) =>
    fitting === "reducer"
      ? reducerCoefficient(upstream?.diameter ?? pipe.diameter, pipe.diameter)
      : FITTING_COEFFICIENTS[fitting],
  );
  return {
    length: pipe.length,
    diameter: pipe.diameter,
    material: name,
    roughness: pipe.roughness ?? material.roughness,
    hazenWilliamsC: pipe.hazenWilliamsC ?? material.hazenWilliamsC,
    manningN: pipe.manningN ?? material.manningN,
    elasticModulus: pipe.elasticModulus ?? material.elasticModulus,
    strength: pipe.strength ?? material.strength,
    wallThickness: pipe.wallThickness,
    drop: pipe.drop,
    lossCoefficient: (pipe.lossCoefficient ?? 0) + sum(named),
  };
}

function noteDefaults(pipe: Pipe, method: FrictionMethod, assume: Assume): void {
  const material = MATERIALS[pipe.material ?? "steel"];
  const reason = `usual for ${material.label}`;
  if (pipe.material === undefined) assume("material", "steel", "none is given");
  if (method === "hazen-williams") {
    if (pipe.hazenWilliamsC === undefined) assume("hazenWilliamsC", String(material.hazenWilliamsC), reason);
  } else if (method === "manning") {
    if (pipe.manningN === undefined) assume("manningN", String(material.manningN), reason);
  } else if (pipe.roughness === undefined) assume("roughness", spell(material.roughness, "length"), reason);
  if (pipe.lossCoefficient === undefined && pipe.fittings === undefined) {
    assume("lossCoefficient", "0", "no entrance, bend or valve is listed");
  }
}

export function preparePipeline(pipes: Pipe[], law: FrictionLaw, field: string, assume: Assume): Pipeline {
  const segments = pipes.map((pipe, index) => {
    noteDefaults(pipe, law.method, assumeUnder(`${field}[${index}]`, assume));
    return resolveSegment(pipe, pipes[index - 1]);
  });
  const fittingsAtUnitFlow = sum(
    segments.map(({ lossCoefficient, diameter }) => fittingLoss(lossCoefficient, pipeVelocity(diameter, 1))),
  );
  return {
    ...law,
    segments,
    frictionLoss(flow) {
      let loss = 0;
      for (const segment of segments) loss += segmentFriction(segment, flow, law);
      return loss;
    },
    fittingsLoss: (flow) => (flow > 0 ? fittingsAtUnitFlow * flow * flow : 0),
  };
}
