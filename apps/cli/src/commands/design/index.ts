import { type Command, Option } from "commander";

function addTableFlags(command: Command): Command {
  return command
    .addOption(new Option("--decimal <mark>", "the table's decimal mark, if in doubt").choices(["point", "comma"]))
    .option("--encoding <name>", "the table's encoding, if in doubt")
    .option("--sheet <name>", "the sheet of a workbook");
}

export function addDesignCommands(program: Command): void {
  const design = program
    .command("design")
    .description("size, cost and check a site file, or propose a plant and write one")
    .argument("[site]", "the site file; leave it out to have a plant proposed")
    .option("--json", "print JSON instead of the report")
    .option("--schema", "print the site file's JSON Schema, for editors")
    .optionsGroup("To propose a plant:")
    .option("--head <length>", "gross head, such as '30 m'")
    .option("--flow <flow>", "design flow, such as '20 L/s'")
    .option("--length <length>", "the penstock's length (default: three times the head)")
    .option("--load <power>", "a steady load, such as '2 kW'")
    .option("--sun-hours <hours>", "peak sun a day; with --load, proposes solar with pumped storage")
    .option("--turbine <type>", "this type instead of the best")
    .option("--material <name>", "the penstock's material (default: hdpe or steel, by size)")
    .option("--loss-limit <share>", "head that the penstock may lose (default: 4%)")
    .option("--frequency <hertz>", "of an ac generator (default: 50 Hz)")
    .option("--name <name>", "the site's name")
    .option("--id <id>", "the site's id (default: from its name)")
    .option("--timezone <zone>", "the site's time zone (default: this machine's)")
    .option("-o, --out <file>", "where to write the site file (default: ID.yaml)")
    .option("--force", "write over that file if it exists")
    .optionsGroup("To use a river's record:")
    .option("--river <file>", "flows at even intervals: CSV, USGS RDB or xlsx")
    .option("--river-column <name>", "the flow's column, if in doubt")
    .option("--river-unit <unit>", "the flow's unit, if the file does not say")
    .option("--environmental-flow <flow>", "left in the river (default: the flow exceeded 95% of the time)");
  addTableFlags(design).action(async (site, flags) => (await import("./design")).design(site, flags));

  const repeatable = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  const trials = program
    .command("trials")
    .description("compare bench runs: efficiency, the best configuration, what matters, fitted lines")
    .argument("<runs>", "a table with one run a row: CSV, TSV or xlsx")
    .option("--json", "print JSON instead of the report")
    .option("--set <name=value>", "the same in every run, such as tankArea='1.3 m2' (repeatable)", repeatable)
    .option("--factors <a,b>", "the columns that were varied (default: those whose values repeat)")
    .option("--best <column>", "the result to rank by (default: the power nearest the wire)")
    .option("--fit <y:x>", "fit this line instead of the usual ones (repeatable)", repeatable);
  addTableFlags(trials).action(async (runs, flags) => (await import("./trials")).trials(runs, flags));

  program
    .command("flow")
    .description("work out a flow from a bucket, a falling tank or a weir")
    .option("--bucket <volume>", "a bucket that filled in --time")
    .option("--tank-area <area>", "a tank whose level fell by --fall in --time")
    .option("--fall <length>", "how far the level fell")
    .option("--time <duration>", "how long it took")
    .option("--weir <width>", "a sharp rectangular notch, with --depth")
    .option("--v-notch", "a sharp 90° notch, with --depth")
    .option("--depth <length>", "water over the crest, measured upstream")
    .option("--json", "print JSON")
    .action(async (flags) => (await import("./flow")).flow(flags));
}
