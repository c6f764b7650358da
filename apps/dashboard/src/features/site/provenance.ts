import { type Derived, msg } from "@headrace/protocol";

type Words<Key extends keyof Derived> = Record<NonNullable<Derived[Key]>, string>;

/** How each figure is known, in few enough words to stand under it in the drawing. */
export const FLOW_SOURCES: Words<"flowSource"> = {
  meter: msg("metered"),
  drawdown: msg("from tank drawdown"),
  nozzle: msg("from nozzle and head"),
  opening: msg("from the opening"),
  power: msg("inferred from power"),
};

export const HEAD_SOURCES: Words<"headSource"> = {
  pressure: msg("from pressure"),
  level: msg("from water level"),
  design: msg("by design"),
};

export const POWER_SOURCES: Words<"powerSource"> = {
  meter: msg("metered"),
  "voltage-current": msg("from V and A"),
  register: msg("from kWh count"),
};
