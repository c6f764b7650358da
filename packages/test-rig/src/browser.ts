import type { Browser } from "playwright-core";
import { findChromium } from "./needs";

/** The machine's own Chromium, headless, with its calls home turned off. */
export async function launchBrowser(): Promise<Browser> {
  const { chromium } = await import("playwright-core");
  return chromium.launch({
    executablePath: findChromium(),
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
  });
}
