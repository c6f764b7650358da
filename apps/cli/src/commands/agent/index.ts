import type { Command } from "commander";

const DEFAULT_CONFIG = "agent.yaml";

const print = (line: string): void => console.log(line);

async function run(config: string): Promise<void> {
  const { startAgent } = await import("@headrace/agent");
  const agent = await startAgent(config, { log: print });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => void agent.stop());
  await agent.finished;
  await agent.stop();
}

export function addAgentCommands(program: Command): void {
  program
    .command("agent")
    .description("read a site's instruments, or replay a log, and send the readings to the server")
    .argument("[config]", "the agent's config file", DEFAULT_CONFIG)
    .action(run);
}
