import { Timeout } from "../../alarm";
import { messageOf } from "../../log";
import type { FieldReadings } from "../driver";
import { type ModbusBuses, PRIORITY, Refusal } from "./bus";
import type { Endpoint } from "./endpoint";
import { type Block, decodeWords, type Register, widthOf } from "./registers";

const BAUDS = [9600, 2400, 4800, 19200, 38400, 115200];
/** The first few, MidNite's 10, and the address that reaches a lone PZEM whatever its own. */
const UNIT_IDS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 248];
const TRIAL_TIMEOUT_MS = 300;
/** Manuals often number holding registers from 40001 and input registers from 30001. */
const MANUAL_BASES = [
  { base: 40001, table: "holding" },
  { base: 30001, table: "input" },
] as const;

/** What modbus-serial says of bytes that are no answer. */
export const GARBLED = /CRC|length|Unexpected/;

export interface ModbusCase {
  endpoint: Endpoint;
  registers: Map<string, Register>;
  blocks: Block[];
  buses: ModbusBuses;
  readings: FieldReadings;
  doubtful: string[];
  /** Why the device as a whole could not be read, if it could not. */
  failure: unknown;
}

/** Other settings for a silent device, each one change from those in the config. */
function* alternatives(endpoint: Endpoint): Generator<[string, Partial<Endpoint>]> {
  const { line } = endpoint;
  for (const unitId of UNIT_IDS) if (unitId !== endpoint.unitId) yield [`unitId: ${unitId}`, { unitId }];
  if (!("path" in line)) return;
  for (const baud of BAUDS) if (baud !== line.baud) yield [`baud: ${baud}`, { line: { ...line, baud } }];
  const parity = line.parity === "none" ? "even" : "none";
  const stopBits = line.stopBits === 1 ? 2 : 1;
  yield [`parity: ${parity}`, { line: { ...line, parity } }];
  yield [`stopBits: ${stopBits}`, { line: { ...line, stopBits } }];
}

async function findSilentDevice({ endpoint, blocks, buses }: ModbusCase): Promise<string[]> {
  const answering: string[] = [];
  for (const [setting, change] of alternatives(endpoint)) {
    const trial = { ...endpoint, timeout: Math.min(endpoint.timeout, TRIAL_TIMEOUT_MS), ...change };
    const asked = buses.take(trial, PRIORITY.trial, (turn) => turn.read(blocks[0] as Block));
    const answers = await asked.then(Boolean, (error) => error instanceof Refusal);
    // The browser's form, and most meters' own menus, call a unit id the address.
    if (answers) answering.push(change.unitId ? `the address ${change.unitId} (\`${setting}\`)` : `\`${setting}\``);
  }
  if (answering.length > 0) return [`A device answers with ${answering.join(", or ")}.`];
  if (!("path" in endpoint.line)) return ["It takes the connection, but no usual unit id answers. Look up its unitId."];
  return ["Nothing answers at the usual unit ids and baud rates. Check its power, and try swapping A and B."];
}

/** Misordered words give a float an absurd exponent, and a small integer a factor of 65,536. */
function isCredible(register: Register, words: number[]): boolean {
  const size = Math.abs(decodeWords({ ...register, scale: 1 }, words));
  if (register.format.startsWith("float")) return size === 0 || (size > 1e-7 && size < 1e10);
  return words.length === 1 || size === 0 || (size < 1e9 && size % 65536 !== 0);
}

/** Other ways to read a register that is refused or makes no sense. */
function* neighbours(register: Register, isRefused: boolean): Generator<[string, Register]> {
  const { address } = register;
  if (!isRefused && widthOf(register) > 1) {
    const wordOrder = register.wordOrder === "high-first" ? "low-first" : "high-first";
    yield [`wordOrder: ${wordOrder}`, { ...register, wordOrder }];
  }
  for (const { base, table } of MANUAL_BASES) {
    if (address < base || address >= base + 9999) continue;
    yield [`address: ${address - base}, table: ${table}`, { ...register, table, address: address - base }];
  }
  if (address > 0) yield [`address: ${address - 1}`, { ...register, address: address - 1 }];
  const table = register.table === "input" ? "holding" : "input";
  if (isRefused) yield [`table: ${table}`, { ...register, table }];
}

async function diagnoseField(field: string, register: Register, given: ModbusCase): Promise<string[]> {
  const readWords = (tried: Register): Promise<number[] | undefined> => {
    const block = { table: tried.table, address: tried.address, count: widthOf(tried) };
    return given.buses.take(given.endpoint, PRIORITY.trial, (turn) => turn.read(block)).catch(() => undefined);
  };
  const words = await readWords(register);
  const isAbsurd = words !== undefined && !isCredible(register, words);
  if (!isAbsurd && !given.doubtful.includes(field)) return [];
  // One word out of band is a sensor's fault far more often than a wrong address.
  if (words?.length === 1) return [];
  if (words && !isAbsurd && given.readings.get(field)?.value === undefined) {
    // It was read, and the device itself says why it is worthless.
    if (given.readings.get(field)?.raw !== undefined) return [];
    return [`${field} can be read alone, so a neighbouring register in the config is the one refused.`];
  }
  const hints: string[] = [];
  for (const [setting, tried] of neighbours(register, words === undefined)) {
    const other = await readWords(tried);
    if (!other || !isCredible(tried, other)) continue;
    const value = Number(decodeWords(tried, other).toPrecision(6));
    // In the browser's form, "Address" is the device's and not the register's.
    const why = setting.startsWith("address") ? ` (that is register ${tried.address}; manuals often count from 1)` : "";
    hints.push(`${field} would read ${value} with \`${setting}\`${why}.`);
  }
  return hints.length === 0 && isAbsurd ? [`${field} is not a likely number. Check its address and format.`] : hints;
}

/** Likely mistakes in a device's settings, found by trying others. It only ever reads. */
export async function diagnoseModbus(given: ModbusCase): Promise<string[]> {
  const { failure } = given;
  if (failure instanceof Timeout) return findSilentDevice(given);
  if (failure !== undefined) {
    const isGarbled = GARBLED.test(messageOf(failure));
    return isGarbled
      ? ["The answer is garbled. Check the baud rate and parity, and that no two devices share an id."]
      : [];
  }
  const hints: string[] = [];
  for (const [field, register] of given.registers) hints.push(...(await diagnoseField(field, register, given)));
  return hints;
}
