import { bucketFlow, drawdownFlow, rectangularWeirFlow, spell, vNotchFlow, weirDoubts } from "@headrace/design-model";
import { type Dimension, InputError } from "@headrace/protocol";
import { printJson, printLines } from "../../print";
import { quantityFlag } from "./input";

interface FlowFlags {
  bucket?: string;
  tankArea?: string;
  fall?: string;
  time?: string;
  weir?: string;
  vNotch?: boolean;
  depth?: string;
  json?: boolean;
}

/** In SI, no hand measurement is outside these. */
const [LEAST, GREATEST] = [1e-9, 1e9];

function needed(flag: string, text: string | undefined, dimension: Dimension): number {
  const value = quantityFlag(flag, text, dimension);
  if (value === undefined) throw new InputError(`This way of measuring also needs ${flag}`);
  if (value < LEAST || value > GREATEST)
    throw new InputError(`${flag} is ${text}; give the measured value, above zero`);
  return value;
}

function measure(flags: FlowFlags): { flow: number; warnings: string[] } {
  if ([flags.bucket, flags.tankArea, flags.weir, flags.vNotch].filter((flag) => flag !== undefined).length !== 1) {
    throw new InputError("Give one of --bucket, --tank-area, --weir or --v-notch, as in --bucket '20 L' --time '4 s'");
  }
  if (flags.weir !== undefined || flags.vNotch) {
    const depth = needed("--depth", flags.depth, "length");
    if (flags.vNotch) return { flow: vNotchFlow(depth), warnings: weirDoubts(depth) };
    const width = needed("--weir", flags.weir, "length");
    return { flow: rectangularWeirFlow(width, depth), warnings: weirDoubts(depth, width) };
  }
  const time = needed("--time", flags.time, "duration");
  if (flags.bucket !== undefined)
    return { flow: bucketFlow(needed("--bucket", flags.bucket, "volume"), time), warnings: [] };
  const area = needed("--tank-area", flags.tankArea, "area");
  return { flow: drawdownFlow(area, needed("--fall", flags.fall, "length"), time), warnings: [] };
}

export function flow(flags: FlowFlags): void {
  const result = measure(flags);
  if (flags.json) printJson(result);
  else printLines([spell(result.flow, "flow"), ...result.warnings]);
}
