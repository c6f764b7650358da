import { t } from "@headrace/protocol";
import { api } from "@/client";
import { startWorker } from "@/shell/offline-pages";

/** Browsers offer it only over HTTPS, and an iPhone only to a page on its home screen. */
export const canPush = (): boolean =>
  "serviceWorker" in navigator && "PushManager" in window && "Notification" in window;

const bytesOf = (key: string): Uint8Array<ArrayBuffer> =>
  Uint8Array.from(atob(key.replaceAll("-", "+").replaceAll("_", "/")), (character) => character.charCodeAt(0));

async function present(): Promise<PushSubscription | null | undefined> {
  return canPush() ? (await navigator.serviceWorker.getRegistration())?.pushManager.getSubscription() : null;
}

/** The key by which this browser's entry is known in the server's list. */
export const ownKey = async (): Promise<string | null> => (await present())?.toJSON().keys?.p256dh ?? null;

export async function turnOn(serverKey: string): Promise<void> {
  if ((await Notification.requestPermission()) !== "granted") {
    throw new Error(t("This browser blocks notifications from Headrace. Allow them in its settings for this site."));
  }
  await startWorker();
  const { pushManager } = await navigator.serviceWorker.ready;
  // An old one may be for another key, or have been ended by the push service.
  await (await pushManager.getSubscription())?.unsubscribe();
  const subscription = await pushManager
    .subscribe({ userVisibleOnly: true, applicationServerKey: bytesOf(serverKey) })
    .catch(() => {
      throw new Error(t("This browser could not reach its push service. Check the internet connection and try again."));
    });
  await api.post("/api/account/push", subscription);
}

/** A new password ends every session, and with them the notifications. This brings back this browser's. */
export async function keepingPush(change: () => Promise<unknown>): Promise<void> {
  const subscription = await present().catch(() => null);
  const key = subscription?.toJSON().keys?.p256dh;
  const status = key ? await api.get<{ devices: { key: string }[] }>("/api/account/push") : undefined;
  await change();
  if (status?.devices.some((device) => device.key === key)) {
    await api.post("/api/account/push", subscription).catch(() => undefined);
  }
}
