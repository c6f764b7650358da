import { type Permission, type Session, sessionCan } from "@headrace/protocol";
import { queryOptions, useQuery } from "@tanstack/react-query";
import { ApiError, api, isSignedOut, withQuery } from "./api";
import { forgetLastKnown } from "./last-known";
import { SESSION_KEY } from "./query-client";

/** Only the server can end its cookie. A sign-out made offline is noted in a cookie of our own, and finished later. */
const SIGN_OUT_OWED = "headrace-sign-out";

function oweSignOut(isOwed: boolean): void {
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs HTTPS, which a village server may lack
  document.cookie = `${SIGN_OUT_OWED}=1; path=/; samesite=strict; max-age=${isOwed ? 400 * 86_400 : 0}`;
}

async function endSession(): Promise<void> {
  await api.delete("/api/session").catch((error) => {
    if (!isSignedOut(error)) throw error;
  });
  oweSignOut(false);
}

export const sessionQuery = queryOptions({
  queryKey: SESSION_KEY,
  async queryFn(): Promise<Session> {
    if (!document.cookie.includes(`${SIGN_OUT_OWED}=`)) return api.get("/api/session");
    await endSession();
    throw new ApiError(401, "Signed out.");
  },
  meta: { offline: true },
});

/** Who is signed in. The shell renders no page until that is known. */
export function useSession(): Session {
  const { data } = useQuery({ ...sessionQuery, refetchOnMount: false });
  if (!data) throw new Error("useSession needs the shell around it");
  return data;
}

/** Whether to offer an action at a site or, with no site, anywhere. The server checks again. */
export function useCan(): (permission: Permission, site?: string) => boolean {
  const session = useSession();
  return (permission, site) => sessionCan(session, permission, site);
}

/** Opens the dashboard after a sign-in, with nothing left of whoever used it before. `next` must be on this server. */
export function enterDashboard(next?: string | null): void {
  oweSignOut(false);
  forgetLastKnown();
  const target = document.createElement("a");
  target.href = next || "/";
  location.replace(target.origin === location.origin ? target.href : "/");
}

/** For a session that the server has ended. Loading a new page also empties the memory. */
export function askToSignIn(): void {
  forgetLastKnown();
  const here = location.pathname + location.search;
  location.replace(withQuery("/sign-in", { next: here === "/" ? null : here }));
}

export async function signOut(): Promise<void> {
  forgetLastKnown();
  oweSignOut(true);
  await endSession().catch(() => undefined);
  location.replace("/sign-in");
}
