import { catalogueFile } from "@/language/files";
import { ownLanguage } from "@/language/store";

/** The first page has the link to itself for this long, before anything is fetched for later. */
const QUIET_MS = 4000;

/** A new build changes the worker's address, which makes the browser install it again and drop the old pages. */
export const startWorker = (): Promise<unknown> | undefined =>
  navigator.serviceWorker?.register(`/sw.js?build=${process.env.DASHBOARD_BUILD}`);

/** Puts the language in use, and no other, where the worker looks for files. */
async function keepLanguage(): Promise<void> {
  const language = ownLanguage();
  if (language === "en") return;
  const cache = await caches.open(`headrace-${process.env.DASHBOARD_BUILD}`);
  await cache.addAll([catalogueFile(language, "first"), catalogueFile(language, "rest")]);
}

/** Starts the service worker that keeps pages for offline use. Browsers allow one only over HTTPS or on localhost. */
export function keepPagesOffline(): () => void {
  const timer = setTimeout(
    () =>
      startWorker()
        ?.then(keepLanguage)
        .catch(() => undefined),
    QUIET_MS,
  );
  return () => clearTimeout(timer);
}
