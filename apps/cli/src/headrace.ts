#!/usr/bin/env node
import { InputError } from "@headrace/protocol";
import { Command } from "commander";
import { version } from "../../../package.json";
import { addAgentCommands } from "./commands/agent";
import { addDesignCommands } from "./commands/design";
import { addLogCommands } from "./commands/logs";
import { addOperateCommands } from "./commands/operate";
import { addPeopleCommands } from "./commands/people";
import { addReportCommands } from "./commands/report";
import { addServeCommands } from "./commands/serve";

// Each command imports its code only when it runs, so the agent loads none of the server's.
const COMMANDS = [
  addServeCommands,
  addAgentCommands,
  addDesignCommands,
  addLogCommands,
  addReportCommands,
  addPeopleCommands,
  addOperateCommands,
];

const program = new Command("headrace")
  .description("Design and monitor pico and small hydro plants")
  .version(version)
  .enablePositionalOptions();
for (const addCommands of COMMANDS) addCommands(program);

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  process.stderr.write(`${error.message}\n`, () => process.exit(1));
}
