export { FAULT_KINDS, type Fault, type FaultKind } from "./faults";
export { type ModbusDevice, serveModbus } from "./modbus-device";
export { SimulatedPlant, type SimulationOptions } from "./plant";
export { Random } from "./random";
export { randomSite } from "./random-site";
