import { InputError } from "@headrace/protocol";
import { Command } from "commander";
import { version } from "../../../package.json";

/** Runs the command line. A person's mistake ends in its message and status 1, with no stack trace. */
export async function runProgram(description: string, commands: ((program: Command) => void)[]): Promise<void> {
  const program = new Command("headrace").description(description).version(version).enablePositionalOptions();
  for (const addCommands of commands) addCommands(program);
  // A reader such as `head` may close the pipe before all is written.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
  try {
    await program.parseAsync();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    process.stderr.write(`${error.message}\n`, () => process.exit(1));
  }
}
