export * from "./economics";
export * from "./monitoring";
export { fraction, nonNegative, positive, quantity } from "./quantity";
export * from "./site";
export * from "./site-file";
export { GENERATOR_KINDS, type GeneratorKind, TURBINE_TYPES, type TurbineType, type Unit, type UnitTest } from "./unit";
export {
  FITTINGS,
  type Fitting,
  FRICTION_METHODS,
  type FrictionMethod,
  PIPE_MATERIALS,
  type Pipe,
  type PipeMaterial,
  type TrashRack,
} from "./waterway";
