import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../input-error";
import { encodeBatch } from "./batch";
import { exportEnd, exportFrame, exportStart, readExport } from "./export-file";

const READINGS = [1, 2, 3].map((time) => ({ time, values: { rpm: 390 + time } }));
const FRAMES = READINGS.map((reading) => exportFrame(encodeBatch({ id: 0, readings: [reading] })));
const FILE = Buffer.concat([exportStart("hill"), ...FRAMES, exportEnd()]);

async function read(pieces, site = "hill") {
  const [readings, warnings] = [[], []];
  for await (const batch of readExport(pieces, site, (warning) => warnings.push(warning))) readings.push(...batch);
  return { readings, warnings };
}

test("a file is read however its bytes arrive", async () => {
  expect(await read([...FILE].map((byte) => Buffer.from([byte])))).toEqual({ readings: READINGS, warnings: [] });
});

test("another site's file, a later format and any other file are refused", async () => {
  await expect(read([FILE], "mill")).rejects.toThrow('from site "hill"');
  const later = [Buffer.from("HRX\n"), exportFrame(Buffer.from('{"format":2,"site":"hill"}'))];
  await expect(read(later)).rejects.toThrow("format 2");
  await expect(read([Buffer.from("time,rpm\n")])).rejects.toThrow("not a file from");
});

test("damage never gives a wrong reading, and never goes unsaid", async () => {
  const property = fc.asyncProperty(fc.nat(FILE.length - 1), fc.integer({ min: 0, max: 255 }), async (place, flip) => {
    const bytes = flip === 0 ? FILE.subarray(0, place) : FILE.with(place, FILE[place] ^ flip);
    const result = await read([bytes]).catch((error) => error);
    if (result instanceof InputError) return;
    expect(READINGS).toEqual(expect.arrayContaining(result.readings));
    expect(result.warnings).not.toEqual([]);
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});
