import { setFlagsFromString } from "node:v8";
import type { Command } from "commander";

const CONFIG = ["[config]", "the agent's config file", "agent.yaml"] as const;

const another = (value: string, earlier: string[] = []): string[] => [...earlier, value];
const anotherNumber = (value: string, earlier: number[] = []): number[] => [...earlier, Number(value)];

const actions = () => import("./actions");

/** V8 would answer the garbage of a draining backlog by growing its heap by tens of megabytes, which a Pi Zero lacks. */
function keepHeapSmall(): void {
  setFlagsFromString("--semi-space-growth-factor=1");
  setFlagsFromString("--optimize-for-size");
}

/** Needs only @headrace/agent and @headrace/protocol, so that the agent can be packaged alone. */
export function addAgentCommands(program: Command): void {
  const agent = program
    .command("agent")
    .description("read a site's instruments, or replay a log, and send the readings to the server")
    .argument(...CONFIG)
    .action(async (config) => {
      keepHeapSmall();
      await (await actions()).run(config);
    });

  agent
    .command("enroll")
    .alias("enrol")
    .description("get this computer its credentials with a one-time code, and write a config")
    .argument("<url>", "the server's address")
    .argument("<code>", "the code from the site's page")
    .option("--config <file>", "the config to write; one that exists keeps its instruments", CONFIG[2])
    .option("--ca <file>", "trust this PEM certificate authority in place of the system's")
    .option("--broker <url>", "use this MQTT broker in place of the one that the server names")
    .option("--metered", "the link is paid for by the byte")
    .option("--name <name>", "tells apart a site's agents; the computer's name by default")
    .option("--remote-settings", "let the site's managers choose instruments in the browser")
    .option("--no-remote-settings", "take that away again")
    .option("--allow-host <host>", "let them read this network host or range too; may be repeated", another)
    .option("--allow-port <path>", "let them read this serial port, which has an unusual name", another)
    .option("--allow-gpio <line>", "let them count pulses on this GPIO line", anotherNumber)
    .option("--allow-updates", "let them update the agent from this server")
    .option("--no-allow-updates", "take that away again")
    .option("--keep", "if this computer is enrolled already, stay so when the code is used or empty")
    .action(async (url, code, flags) => (await actions()).enroll({ url, code, ...flags }));

  agent
    .command("check")
    .description("read the config and reach the server once, without recording")
    .argument(...CONFIG)
    .option("--json", "print JSON")
    .action(async (config, flags) => (await actions()).check(config, flags));

  agent
    .command("probe")
    .description("read each instrument once, and point out likely mistakes")
    .argument(...CONFIG)
    .option("--json", "print JSON")
    .action(async (config, flags) => (await actions()).showProbe(config, flags));

  agent
    .command("status")
    .description("show the link, the backlog and the clock")
    .argument(...CONFIG)
    .option("--json", "print JSON")
    .action(async (config, flags) => (await actions()).showStatus(config, flags));

  agent
    .command("export")
    .description("copy unsent readings to a file to carry to the server")
    .argument(...CONFIG)
    .option("--out <file>", "the file to write; SITE-DATE.hrx by default")
    .option("--since <time>", "leave out readings before this ISO 8601 date or time")
    .option("--time <time>", "the time now, or `system`, if the agent has never learnt it")
    .action(async (config, flags) => (await actions()).writeExport({ config, ...flags }));
}
