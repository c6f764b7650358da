import type { Derived } from "@headrace/protocol";

type Words<Key extends keyof Derived> = Record<NonNullable<Derived[Key]>, string>;

/** How each figure is known, in few enough words to stand under it in the drawing. */
export const FLOW_SOURCES: Words<"flowSource"> = {
  meter: "metered",
  drawdown: "from tank drawdown",
  nozzle: "from nozzle and head",
  opening: "from the opening",
  power: "inferred from power",
};

export const HEAD_SOURCES: Words<"headSource"> = {
  pressure: "from pressure",
  level: "from water level",
  design: "by design",
};

export const POWER_SOURCES: Words<"powerSource"> = {
  meter: "metered",
  "voltage-current": "from V and A",
  register: "from kWh count",
};
