import { DAY, HOUR, InputError, MINUTE } from "@headrace/protocol";
import type { Zone } from "./zone";

/** These rows wait in memory. This is forty years of one-second readings. */
const MAX_HELD_ROWS = 300_000;

/** A row whose wall time the zone's clocks showed twice. */
interface HeldRow {
  wall: number;
  instants: number[];
  line: number;
  values: Float64Array;
}

/** In a file with one tag to a row, each time comes once for each tag. */
const rowKey = ({ wall, values }: HeldRow): string => `${wall} ${values.findIndex((value) => !Number.isNaN(value))}`;

/** For the rows of one repeated hour, in the order they were taken, whether each is from its second pass. */
function secondPass(rows: HeldRow[]): boolean[] {
  const stepsBack = rows.flatMap((row, at) => (row.wall < (rows[at - 1]?.wall ?? 0) ? [at] : []));
  if (stepsBack.length === 1) return rows.map((_, at) => at >= (stepsBack[0] as number));
  const firsts = new Map(rows.toReversed().map((row) => [rowKey(row), row]));
  const allTwice = rows.length === 2 * firsts.size;
  return rows.map((row) => {
    const first = firsts.get(rowKey(row)) as HeldRow;
    return first !== row && (allTwice || String(first.values) !== String(row.values));
  });
}

/** Turns wall times into instants. Rows in a repeated hour are held until the file's direction is known. */
export class WallClock {
  /** The first line with a time in an hour that the zone skipped, where the hour after it is in the log too. */
  ignoresSummerTime?: { line: number; offset: number };
  private readonly held = new Map<number, HeldRow[]>();
  private readonly nearChange = new Map<number, { line: number; skipped: boolean }>();
  private heldCount = 0;
  private lastWall = 0;
  /** Steps forward in time less steps back. */
  private direction = 0;

  constructor(readonly zone: Zone) {}

  /** Undefined if the row was held back, to come from `release`. */
  instantOf(wall: number, line: number, values: Float64Array): number | undefined {
    this.direction += Math.sign(wall - this.lastWall);
    this.lastWall = wall;
    const offset = this.zone.steadyOffset(wall);
    if (offset !== undefined) return wall - offset;

    const instants = this.zone.instants(wall);
    if (instants.length === 2) {
      if (++this.heldCount > MAX_HELD_ROWS) {
        throw new InputError("it has too many rows in hours that clocks went through twice; split it by year");
      }
      const day = Math.round(wall / DAY);
      if (!this.held.has(day)) this.held.set(day, []);
      this.held.get(day)?.push({ wall, instants, line, values: values.slice() });
      return undefined;
    }
    const standardOffset = this.zone.standardOffset(wall);
    const instant = instants[0] ?? wall - standardOffset;
    const skipped = instants.length === 0;
    const minute = Math.floor(instant / MINUTE);
    const other = this.nearChange.get(minute);
    if (other && other.skipped !== skipped) {
      this.ignoresSummerTime ??= { line: skipped ? line : other.line, offset: standardOffset };
    }
    this.nearChange.set(minute, { line, skipped });
    return instant;
  }

  release(add: (time: number, line: number, values: Float64Array) => void, warnings: string[]): void {
    for (const rows of this.held.values()) {
      if (this.direction < 0) rows.reverse();
      const isSecond = secondPass(rows);
      for (const [at, { instants, line, values }] of rows.entries()) {
        add(isSecond[at] ? Math.max(...instants) : Math.min(...instants), line, values);
      }
      const [{ wall, line }] = rows as [HeldRow];
      const hour = new Date(Math.floor(wall / HOUR) * HOUR).toISOString().slice(0, 16).replace("T", " ");
      const reading = isSecond.includes(true)
        ? "its two passes were told apart by the order of the rows"
        : "the log has it once, which was taken as the first; if the logger's clock never changes, add --timezone with its offset";
      warnings.push(`Clocks in ${this.zone.name} went through the hour from ${hour} twice (line ${line}); ${reading}.`);
    }
  }
}
