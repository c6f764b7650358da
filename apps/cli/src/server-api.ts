import { Readable } from "node:stream";
import { InputError } from "@headrace/protocol";

export type ServerApi = <Answer>(method: string, path: string, body?: object) => Promise<Answer>;

const notHeadrace = (server: string, { status }: Response): InputError =>
  new InputError(`${server} answered with status ${status}, and not as Headrace would.`);

/** Calls a running server with the token from the environment. A stream is sent as bytes, all else as JSON. */
export function serverFetch(server: string): (method: string, path: string, body?: object) => Promise<Response> {
  const token = process.env.HEADRACE_TOKEN || process.env.HEADRACE_ADMIN_TOKEN;
  if (!/^https?:$/.test(URL.parse(server)?.protocol ?? "")) {
    throw new InputError(`--server is "${server}"; write a whole address, such as https://hydro.example.org`);
  }
  if (!token) throw new InputError("Set HEADRACE_TOKEN to an API token. The dashboard makes them, under Account.");

  return async (method, path, body) => {
    const isStream = body instanceof Readable;
    const response = await fetch(server.replace(/\/+$/, "") + path, {
      method,
      headers: {
        authorization: `Bearer ${token.trim()}`,
        ...(body && { "content-type": isStream ? "application/octet-stream" : "application/json" }),
      },
      body: isStream ? Readable.toWeb(body) : JSON.stringify(body),
      duplex: "half",
      // Any other setting makes fetch keep a copy of the whole upload.
      redirect: "error",
    }).catch(({ cause }) => {
      const reason = cause?.code ?? cause?.message ?? "no answer";
      throw new InputError(`${server} cannot be reached (${reason}). Check --server, and that the server is running.`);
    });
    if (response.ok) return response;
    if (response.status === 401) throw new InputError(`${server} does not accept the token in HEADRACE_TOKEN.`);
    const { message } = ((await response.json().catch(() => null)) ?? {}) as { message?: string };
    throw message ? new InputError(message) : notHeadrace(server, response);
  };
}

/** As `serverFetch`, giving the JSON answer. */
export function serverApi(server: string): ServerApi {
  const call = serverFetch(server);
  return async (method, path, body) => {
    const response = await call(method, path, body);
    const answer = response.status === 204 ? null : await response.json().catch(() => undefined);
    if (answer === undefined) throw notHeadrace(server, response);
    return answer as never;
  };
}
