import { expect, test } from "vitest";
import { Timeout } from "../../alarm";
import { diagnoseModbus } from "./diagnosis";

// A pseudo-terminal carries bytes whatever the baud rate, so here the bus itself is the stand-in.
function diagnoseSilence(answers) {
  const buses = {
    async take(endpoint) {
      if (!answers(endpoint)) throw new Timeout("no answer");
      return [0];
    },
  };
  const endpoint = { line: { path: "/dev/ttyUSB0", baud: 2400, parity: "none", stopBits: 1 }, unitId: 1, timeout: 500 };
  return diagnoseModbus({ endpoint, buses, blocks: [{}], failure: new Timeout("no answer") });
}

test("the probe finds a silent device at another baud rate, parity or id", async () => {
  expect(await diagnoseSilence(({ line }) => line.baud === 9600)).toEqual(["A device answers with `baud: 9600`."]);
  expect(await diagnoseSilence(({ line }) => line.parity === "even")).toEqual([
    "A device answers with `parity: even`.",
  ]);
  expect(await diagnoseSilence(({ unitId }) => unitId === 3)).toEqual([
    "A device answers with the address 3 (`unitId: 3`).",
  ]);
});

test("with no answer at any setting it points to the wiring", async () => {
  expect(await diagnoseSilence(() => false)).toEqual([expect.stringContaining("swapping A and B")]);
});
