export { DEMO_FLEET, type DemoPlant, spanOf } from "./demo-fleet";
export type { Fault, FaultKind } from "./faults";
export { LivePlant } from "./live-plant";
export { type ModbusDevice, serveModbus } from "./modbus-device";
export { SimulatedPlant, type SimulationOptions } from "./plant";
export { Random } from "./random";
export { randomSite } from "./random-site";
