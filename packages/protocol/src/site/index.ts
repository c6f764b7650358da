export * from "./document";
export * from "./economics";
export { siteJsonSchema } from "./json-schema";
export * from "./monitoring";
export { MAX_OWN_CHANNELS, ownChannelsSchema, splitOwnLimit } from "./own-channels";
export { nonNegative, positive, quantity } from "./quantity";
export * from "./site";
export * from "./site-fault";
export * from "./site-file";
export { MAX_SITE_FILE_BYTES, siteToYaml } from "./site-yaml";
export {
  GENERATOR_KINDS,
  type GeneratorKind,
  type PumpSheet,
  TURBINE_TYPES,
  type TurbineType,
  type Unit,
  type UnitTest,
  WHEEL_TYPES,
  type WheelType,
} from "./unit";
export {
  CANAL_LININGS,
  type Canal,
  type CanalLining,
  type Fitting,
  FRICTION_METHODS,
  type FrictionMethod,
  PIPE_MATERIALS,
  type Pipe,
  type PipeMaterial,
  type TrashRack,
} from "./waterway";
