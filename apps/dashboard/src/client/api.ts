import { MINUTE, t } from "@headrace/protocol";
import { browserLanguage, ownLanguage } from "../language/store";
import { noteServerTime } from "./clock";

/** A refusal in the server's own words, or with status 0 a request that got no answer. */
export class ApiError extends Error {
  override name = "ApiError";

  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** A proxy answers 502 or 504 for a server that it cannot reach. */
const UNREACHABLE = [0, 502, 504];

export const isUnreachable = (error: unknown): boolean =>
  error instanceof ApiError && UNREACHABLE.includes(error.status);

export const isSignedOut = (error: unknown): boolean => error instanceof ApiError && error.status === 401;

/** Whether the answer says something about the moment, and nothing against what was sent. */
export const isPassing = ({ status }: ApiError): boolean => status >= 500 || [0, 401, 408, 429].includes(status);

/** A dead mobile link neither answers nor fails. Uploads are exempt, since they may rightly take longer. */
const TIMEOUT_MS = MINUTE;

type Query = Record<string, string | number | boolean | null | undefined>;

/** Adds a query string, leaving out what is null, undefined or empty. */
export function withQuery(path: string, query: Query): string {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== null && value !== "");
  const search = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return search ? `${path}?${search}` : path;
}

/** A path under a site. The id is escaped, because it comes from the address bar. */
export const sitePath = (site: string, rest = ""): string => `/api/sites/${encodeURIComponent(site)}${rest}`;

function encode(body: unknown): RequestInit {
  // The browser names its own language by itself.
  const headers: HeadersInit = ownLanguage() === browserLanguage() ? {} : { "accept-language": ownLanguage() };
  if (body instanceof Blob) return { body, headers: { ...headers, "content-type": "application/octet-stream" } };
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  if (body === undefined) return { signal, headers };
  return { signal, body: JSON.stringify(body), headers: { ...headers, "content-type": "application/json" } };
}

function refusalIn(text: string, status: number): string {
  try {
    return String(JSON.parse(text).message ?? text);
  } catch {
    return t("The server answered with status {status}.", { status });
  }
}

async function request<Answer>(method: string, path: string, body?: unknown): Promise<Answer> {
  let response: Response;
  let text: string;
  try {
    response = await fetch(path, { method, ...encode(body) });
    noteServerTime(response.headers.get("date"));
    text = await response.text();
  } catch {
    throw new ApiError(0, t("The server cannot be reached. Check the connection and try again."));
  }
  if (!response.ok) throw new ApiError(response.status, refusalIn(text, response.status));
  // Null, because a query may not resolve to undefined.
  return JSON.parse(text || "null");
}

/** Paths begin with `/api/`. A Blob is sent as its bytes, and any other body as JSON. */
export const api = {
  get: <Answer>(path: string) => request<Answer>("GET", path),
  post: <Answer = null>(path: string, body?: unknown) => request<Answer>("POST", path, body),
  put: <Answer = null>(path: string, body?: unknown) => request<Answer>("PUT", path, body),
  patch: <Answer = null>(path: string, body?: unknown) => request<Answer>("PATCH", path, body),
  delete: <Answer = null>(path: string) => request<Answer>("DELETE", path),
};
