import { type Command, Option } from "commander";

export function addReportCommands(program: Command): void {
  program
    .command("report")
    .description("print or save a report from a running server")
    .argument("[site]", "the site's id (default: all the sites that you may see)")
    .option("--group <name>", "report on a group of sites")
    .addOption(
      new Option("--period <period>", "2026, 2026-03, 2026-03-14, last-week or last-month").conflicts(["from", "to"]),
    )
    .option("--from <date>", "the first local date (default: the first of the month)")
    .option("--to <date>", "the last local date (default: today)")
    .option("-o, --output <file>", "save it as .pdf, .xlsx or .csv")
    .addOption(new Option("--readings", "give the site's raw readings as CSV instead").conflicts(["json", "group"]))
    .addOption(new Option("--json", "print JSON").conflicts("output"))
    .option("--server <url>", "the server; the token comes from HEADRACE_TOKEN", "http://127.0.0.1:8080")
    .action(async (site, flags) => (await import("./report")).report(site, flags));
}
