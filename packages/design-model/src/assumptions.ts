/** A value that the site file left out and the model supplied. */
export interface Assumption {
  /** The site file's field that would replace it, such as `units[0].generator.efficiency`. */
  field: string;
  value: string;
  reason: string;
}

export type Assume = (field: string, value: string, reason: string) => void;

export function assumeInto(assumptions: Assumption[]): Assume {
  return (field, value, reason) => {
    assumptions.push({ field, value, reason });
  };
}

/** Records assumptions about the fields below `parent`. */
export function assumeUnder(parent: string, assume: Assume): Assume {
  return (field, value, reason) => assume(`${parent}.${field}`, value, reason);
}

export const ignoreAssumptions: Assume = () => {};
