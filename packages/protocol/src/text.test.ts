import { expect, test } from "vitest";
import { countOf, printable } from "./text";

test("a count agrees with its noun", () => {
  expect([0, 1, 1200].map((count) => countOf(count, "site"))).toEqual(["0 sites", "1 site", "1,200 sites"]);
});

test("escapes, line breaks and direction overrides become spaces, and other scripts stay", () => {
  expect(printable("a\u001b[2Jb\r\nc\u2028d\u202ee खोला")).toBe("a [2Jb c d e खोला");
});
