import type { PipeMaterial, TurbineType } from "@headrace/protocol";
import type { DurationPoint } from "../yield/flow-duration";

/** What is known of a site before it is designed, in SI. It needs a flow, a river, or a load and sun hours. */
export interface Brief {
  head: number;
  flow?: number;
  /** Of the penstock. */
  length?: number;
  /** With no `flow`, the design flow is chosen for this river. */
  river?: DurationPoint[];
  environmentalFlow?: number;
  /** Steady W. With no flow or river, the plant is solar with pumped storage. */
  load?: number;
  /** Hours of peak sun a day. */
  sunHours?: number;
  turbine?: TurbineType;
  material?: PipeMaterial;
  /** The share of the head that the penstock may lose. */
  lossLimit?: number;
  frequency?: number;
  id?: string;
  name?: string;
  timezone?: string;
}
