import type { Browser } from "playwright-core";
import { findChromium } from "./needs";
import { afterFile } from "./processes";

/** Chromium reads only the last `--disable-features`, so the first two groups repeat what Playwright turns off. */
const DISABLED_FEATURES = [
  // These call other hosts.
  ["AimEnabled", "MediaRouter", "NetworkTimeServiceQuerying", "OptimizationHints", "PreconnectToSearch", "LensOverlay"],
  // These upset automation.
  ["AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose", "PaintHolding"],
  ["HttpsUpgrades", "HttpsFirstBalancedModeAutoEnable", "ThirdPartyStoragePartitioning"],
  // These start renderers for parts of a window that no one sees, which doubles the cost of each new profile.
  ["WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "WebUIOmniboxFullPopup", "InitialWebUI", "PreloadTopChromeWebUI"],
  ["SpareRendererForSitePerProcess"],
].flat();

/** The machine's own Chromium, headless, with its calls home turned off. */
export async function launchBrowser(flags: string[] = []): Promise<Browser> {
  const { chromium } = await import("playwright-core");
  return chromium.launch({
    executablePath: findChromium(),
    args: [
      ...["--disable-gpu", "--disable-software-rasterizer", "--in-process-gpu"],
      ...["--disable-quic", "--disable-background-networking", "--disable-component-update"],
      `--disable-features=${DISABLED_FEATURES.join(",")}`,
      ...flags,
    ],
  });
}

/** A test's page lives for seconds, so optimising its scripts costs more than it saves. */
const NO_OPTIMISING = "--js-flags=--no-turbofan --no-maglev";

let shared: Promise<Browser> | undefined;

/** One browser for all the tests of a file. */
export function sharedBrowser(): Promise<Browser> {
  if (shared) return shared;
  const browser = launchBrowser([NO_OPTIMISING]);
  afterFile(async () => {
    shared = undefined;
    await (await browser).close();
  });
  shared = browser;
  return browser;
}
