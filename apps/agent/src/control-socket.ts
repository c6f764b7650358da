import { createHash } from "node:crypto";
import { once } from "node:events";
import { chmodSync, rmSync } from "node:fs";
import { connect, createServer, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { InputError, parseMessage } from "@headrace/protocol";
import { z } from "zod";
import { within } from "./alarm";

/** The kernel's limit on a socket's path is about 104 bytes. */
const LONGEST_PATH = 100;
const PATIENCE_MS = 20_000;

/** The answer is always the agent's status. `commit` first writes all to disk, with the time now if it is not known. */
const requestSchema = z.object({ commit: z.boolean().optional(), time: z.int().optional() });
export type ControlRequest = z.infer<typeof requestSchema>;

function socketPath(folder: string): string {
  const name = `headrace-agent-${createHash("sha256").update(folder).digest("hex").slice(0, 16)}`;
  if (process.platform === "win32") return `\\\\.\\pipe\\${name}`;
  const beside = join(folder, "agent.sock");
  return Buffer.byteLength(beside) <= LONGEST_PATH ? beside : join(tmpdir(), `${name}.sock`);
}

async function firstLine(socket: Socket): Promise<string> {
  const [line] = await within(PATIENCE_MS, "it did not answer", once(createInterface({ input: socket }), "line"));
  return line;
}

async function reach(folder: string): Promise<Socket | undefined> {
  const socket = connect(socketPath(folder));
  try {
    await once(socket, "connect");
    return socket;
  } catch (error) {
    if ((error as { code?: string }).code !== "EACCES") return undefined;
    throw new InputError(`${folder} belongs to another user; run this as the user that runs the agent`);
  }
}

/** Asks the agent that is running on this data folder; undefined if none is. */
export async function askAgent<T>(folder: string, request: ControlRequest): Promise<T | undefined> {
  const socket = await reach(folder);
  if (!socket) return undefined;
  try {
    socket.write(`${JSON.stringify(request)}\n`);
    return JSON.parse(await firstLine(socket));
  } catch {
    throw new InputError(`The agent on ${folder} is running but did not answer; try again`);
  } finally {
    socket.destroy();
  }
}

export interface ControlSocket {
  answerWith(answer: (request: ControlRequest) => unknown): void;
  close(): void;
}

/**
 * Claims a data folder by listening on a local socket in it, which `agent status` and `agent export` ask. Unlike a
 * status file it costs the SD card no writes, and unlike a lock file it cannot outlive a power cut.
 */
export async function claimFolder(folder: string): Promise<ControlSocket> {
  const other = await reach(folder);
  other?.destroy();
  if (other) throw new InputError(`Another agent is using ${folder}; stop it, or give this one its own \`data\``);
  let answer: (request: ControlRequest) => unknown = () => undefined;
  const server = createServer(async (socket) => {
    socket.on("error", () => {}).unref();
    const request = parseMessage(requestSchema, Buffer.from(await firstLine(socket).catch(() => "")));
    socket.end(`${JSON.stringify(request && answer(request))}\n`);
  });
  try {
    const path = socketPath(folder);
    rmSync(path, { force: true });
    await once(server.listen(path), "listening");
    chmodSync(path, 0o600);
  } catch {
    // A full disk, or a file system with no sockets. Recording matters more than being asked about it.
  }
  return {
    answerWith(given) {
      answer = given;
    },
    close: () => void server.close(),
  };
}
