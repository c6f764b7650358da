// Keeps the dashboard's own files for offline use, and shows push notifications. It keeps nothing from the API: what a
// person may see is kept by the page, which clears it at sign-out.

const CACHE = `headrace-${new URL(location.href).searchParams.get("build")}`;

/** What is needed in the field. Other pages are kept once opened, so nobody pays for those that they never use. */
const ESSENTIAL_PAGES = ["/", "/site", "/hand-reading", "/upkeep", "/sign-in"];

/** On a link that neither answers nor fails, the kept copy is shown after this long. */
const PATIENCE_MS = 3000;

/** These have their content's hash in their names, and never change. */
const HASHED_FILES = /\/_next\/static\/[\w./~-]+\.(?:js|css)/g;

async function keepPage(cache, page) {
  // The router fetches the .txt form of a page when a link is followed.
  await cache.addAll([page, `${page === "/" ? "/index" : page}.txt`]);
  const html = await (await cache.match(page)).text();
  await cache.addAll([...new Set(html.match(HASHED_FILES))]);
}

async function install() {
  const cache = await caches.open(CACHE);
  await cache.addAll(["/icon.svg", "/manifest.webmanifest"]);
  for (const page of ESSENTIAL_PAGES) await keepPage(cache, page);
  await skipWaiting();
}

async function activate() {
  const older = (await caches.keys()).filter((name) => name.startsWith("headrace-") && name !== CACHE);
  await Promise.all(older.map((name) => caches.delete(name)));
  await clients.claim();
}

/** Files are kept by path alone, since a page is the same whatever site its query string names. */
async function answer(event, path) {
  const cache = await caches.open(CACHE);
  const kept = await cache.match(path, { ignoreVary: true });
  if (kept && path.startsWith("/_next/static/")) return kept;

  const fetched = fetch(event.request).then((response) => {
    if (response.ok) event.waitUntil(cache.put(path, response.clone()));
    return response;
  });
  if (!kept)
    return fetched.catch(() =>
      event.request.mode === "navigate" && path !== "/" ? Response.redirect("/") : Response.error(),
    );
  const newest = fetched.then(
    (response) => (response.status < 500 ? response : kept),
    () => kept,
  );
  event.waitUntil(newest);
  return Promise.race([newest, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, kept))]);
}

function notify({ title, body, tag, critical, link, acknowledgeLink, acknowledgeLabel = "Acknowledge" }) {
  return registration.showNotification(title, {
    body,
    tag,
    renotify: true,
    requireInteraction: critical,
    icon: "/icon-192.png",
    data: { link, acknowledgeLink },
    actions: acknowledgeLink ? [{ action: "acknowledge", title: acknowledgeLabel }] : [],
  });
}

/** The server may not know the address at which this browser reaches it. */
function here(link = "/") {
  const { pathname, search } = new URL(link, location.origin);
  return location.origin + pathname + search;
}

/** Where acknowledging fails, its page opens and says why. */
async function follow({ action, notification }) {
  const { link, acknowledgeLink } = notification.data;
  if (action === "acknowledge") {
    const answer = await fetch(here(acknowledgeLink), { method: "POST" }).catch(() => undefined);
    if (answer?.ok) return notification.close();
    return clients.openWindow(here(acknowledgeLink));
  }
  notification.close();
  return clients.openWindow(here(acknowledgeLink ?? link));
}

addEventListener("push", (event) => event.waitUntil(notify(event.data.json())));
addEventListener("notificationclick", (event) => event.waitUntil(follow(event)));
addEventListener("install", (event) => event.waitUntil(install()));
addEventListener("activate", (event) => event.waitUntil(activate()));
addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const isOwnFile = event.request.method === "GET" && origin === location.origin && !pathname.startsWith("/api/");
  if (isOwnFile) event.respondWith(answer(event, pathname));
});
