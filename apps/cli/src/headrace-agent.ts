#!/usr/bin/env node
import { addAgentCommands } from "./commands/agent";
import { runProgram } from "./run-program";

await runProgram("Headrace's edge agent, for the computer at a hydro plant", [addAgentCommands]);
