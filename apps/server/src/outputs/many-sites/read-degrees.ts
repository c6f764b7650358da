import { InputError, printable } from "@headrace/protocol";

/** The E of 2.8E+01 is no side. */
const COMPASS = /(?<![a-z])(?:north|south|east|west|[nsew])(?![a-z]|(?<=\de)[+-]?\d)/gi;
/** As a GPS receiver shows it: 7°09'36" or 7°09.6'. */
const WITH_MINUTES =
  /^[+-]?(\d{1,3}) ?[°º] ?([0-5]?\d(?:[.,]\d+)?) ?['′’] ?(?:([0-5]?\d(?:[.,]\d+)?) ?(?:["″”]|'')?)?$/;
/** A millionth of a degree is about 0.1 m. */
const DECIMALS = 6;

const sidesIn = (text: string): string[] => (text.match(COMPASS) ?? []).map((word) => word.charAt(0).toUpperCase());

/**
 * A latitude or longitude in signed degrees. Its side of the globe may be a minus, a letter in the cell, or one in the
 * heading's `note`, as in "Latitude (S)". `plain` reads the cell as a number, by the sheet's decimal mark.
 */
export function readDegrees(
  cell: string,
  note: string | null,
  sides: "NS" | "EW",
  plain: () => { value: number; unit: string },
): number {
  const unclear = new InputError(`is "${printable(cell)}"; write degrees, such as -7.16 or 7°09'36"${sides[1]}`);
  const bare = cell.replace(COMPASS, "").replace("−", "-").trim();
  const [, ...parts] = WITH_MINUTES.exec(bare) ?? [];
  const [inCell, inHeading] = [sidesIn(cell), sidesIn(note ?? "")];
  let size = parts.reduce((sum, part = "0", place) => sum + Number(part.replace(",", ".")) / 60 ** place, 0);
  let hasMinus = bare.startsWith("-");
  if (parts.length > 0) size = Number(size.toFixed(DECIMALS));
  else if (inCell.length > 0) size = Math.abs(Number.parseFloat(bare.replace(",", ".")));
  else {
    const { value, unit } = plain();
    if (!/^[°o]?$/.test(unit)) throw unclear;
    [size, hasMinus] = [Math.abs(value), value < 0];
  }
  if (inCell.length > 0 && parts.length === 0 && !/^[+-]?\d+(?:[.,]\d+)? ?[°º]?$/.test(bare)) throw unclear;
  // A heading such as "Latitude (N/S)" or "Latitude (south is negative)" names no side.
  const headingSide = /^[^a-z]*(?:deg(?:rees)?\W*)?[a-z]+\W*$/i.test(note ?? "") ? inHeading[0] : undefined;
  const side = inCell[0] ?? headingSide ?? sides.charAt(0);
  if (inCell.length > 1 || !sides.includes(side) || (hasMinus && inCell[0] === sides[0])) throw unclear;
  return hasMinus || side === sides[1] ? -size : size;
}
