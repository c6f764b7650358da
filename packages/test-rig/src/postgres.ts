import { execFile, execFileSync } from "node:child_process";
import { chownSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { findProgram } from "./needs";
import { freePort } from "./ports";
import { afterFile, type Daemon, type Running, startDaemon, startProcess, tempFolder } from "./processes";

/** PostgreSQL refuses to run as root. */
function unprivileged(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string): number => Number(execFileSync("id", [flag, "nobody"], { encoding: "utf8" }));
  return { uid: id("-u"), gid: id("-g") };
}

/**
 * A real PostgreSQL of the test's own. Add `/DATABASE` to its `url` for `--database`. Its `stop` is a fast shutdown, or
 * with SIGQUIT a crash. Unless it is `durable`, it does not wait for the disk.
 */
export async function startPostgres({ durable = false } = {}): Promise<Daemon> {
  const programs = dirname(findProgram("initdb") ?? "initdb");
  const [folder, port, user] = [tempFolder(), await freePort(), unprivileged()];
  if (user) chownSync(folder, user.uid, user.gid);
  const options = { ...user, cwd: folder };
  const data = join(folder, "data");
  const setUp = ["-D", data, "-U", "headrace", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"];
  await promisify(execFile)(join(programs, "initdb"), setUp, options);
  const settings = [
    "listen_addresses=127.0.0.1",
    "unix_socket_directories=",
    "dynamic_shared_memory_type=mmap",
    "lc_messages=C",
    "max_connections=300",
    `fsync=${durable}`,
    `full_page_writes=${durable}`,
  ];
  const args = ["-D", data, "-p", String(port), ...settings.flatMap((setting) => ["-c", setting])];
  let running: Running;
  const daemon = await startDaemon(
    `postgres://headrace@127.0.0.1:${port}`,
    () => {
      running = startProcess(join(programs, "postgres"), args, options);
      return running;
    },
    async () => running.stderr().includes("ready to accept connections"),
  );
  // SIGKILL would leave its shared memory behind.
  afterFile(() => daemon.stop("SIGQUIT"), { isPeer: true });
  return { ...daemon, stop: (signal = "SIGINT") => daemon.stop(signal) };
}
