/// <reference path="./yaml-text.d.ts" />
import midniteClassic from "./midnite-classic.yaml?raw";
import pzem004t from "./pzem-004t.yaml?raw";
import pzem017 from "./pzem-017.yaml?raw";
import qdy30a from "./qdy30a.yaml?raw";
import sdm120 from "./sdm120.yaml?raw";
import sdm630 from "./sdm630.yaml?raw";
import tuf2000m from "./tuf-2000m.yaml?raw";
import waveshareAnalog from "./waveshare-analog-8ch.yaml?raw";

/** The text of each built-in profile, by the name that a config gives. */
export const PROFILES = new Map([
  ["pzem-017", pzem017],
  ["pzem-004t", pzem004t],
  ["pzem-016", pzem004t],
  ["sdm120", sdm120],
  ["sdm630", sdm630],
  ["midnite-classic", midniteClassic],
  ["qdy30a", qdy30a],
  ["tuf-2000m", tuf2000m],
  ["waveshare-analog-8ch", waveshareAnalog],
]);
