import { diagnose } from "@headrace/server";
import { printJson, printLines } from "../../print";
import { type ServerFlags, serverOptions } from "../serve/server-flags";

type Flags = ServerFlags & { json?: boolean; strict?: boolean };

const MARKS = { ok: "ok     ", warning: "warning", fault: "FAULT  " };

export async function showDiagnosis({ json, strict, ...flags }: Flags): Promise<void> {
  const found = await diagnose(serverOptions(flags));
  const lines = found.map(({ verdict, subject, message }) => `${MARKS[verdict]}  ${subject.padEnd(14)} ${message}`);
  if (json) printJson(found);
  else printLines(lines);
  if (strict && found.some(({ verdict }) => verdict === "fault")) process.exitCode = 1;
}
