#!/usr/bin/env node
import { addAgentCommands } from "./commands/agent";
import { addDesignCommands } from "./commands/design";
import { addLogCommands } from "./commands/logs";
import { addOperateCommands } from "./commands/operate";
import { addPeopleCommands } from "./commands/people";
import { addReportCommands } from "./commands/report";
import { addServeCommands } from "./commands/serve";
import { runProgram } from "./run-program";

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

await runProgram("Design and monitor pico and small hydro plants", COMMANDS);
