import type { Invitation, Person, PersonInput } from "@headrace/protocol";

export const TEST_PASSWORD = "water under the bridge";

interface Api {
  url: string;
  api<Answer>(method: string, path: string, body?: unknown): Promise<Answer>;
}

export const codeOf = (link: string): string => link.split("#")[1] ?? "";

export const cookieOf = (response: Response): { cookie: string } => ({
  cookie: response.headers.get("set-cookie")?.split(";")[0] ?? "",
});

let invited = 0;

/** Invites someone and takes up the invitation, as they would. `headers` carry their session. */
export async function signInAs(
  server: Api,
  given: Partial<PersonInput>,
): Promise<{ person: Person; headers: { cookie: string } }> {
  const { username = `person${++invited}`, name = username } = given;
  const { person, path } = await server.api<Invitation>("POST", "/api/people", { ...given, username, name });
  const response = await fetch(`${server.url}/api/links/use`, {
    method: "POST",
    headers: { "content-type": "application/json", connection: "close" },
    body: JSON.stringify({ code: codeOf(path), password: TEST_PASSWORD }),
  });
  if (!response.ok) throw new Error(`The invitation was refused: ${await response.text()}`);
  return { person, headers: cookieOf(response) };
}
