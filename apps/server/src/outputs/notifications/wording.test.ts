import { ALERT_KINDS, alertTitle, CAUSES } from "@headrace/protocol";
import fc from "fast-check";
import { expect, test } from "vitest";
import { exampleDetection } from "../../records/alerts/testing";
import { parseRetryAfter } from "./providers/post";
import { afterQuietHours } from "./quiet-hours";
import {
  alertMessage,
  digestMessage,
  escalationMessage,
  historyMessage,
  outageMessage,
  recoveryMessage,
} from "./wording";

/** The default alphabet of 3GPP TS 23.038, in code order, less its control codes. Each takes one place in an SMS. */
const GSM7 = new Set(
  "@£$¥èéùìòÇØøÅåΔ_ΦΓΛΩΠΨΣΘΞÆæßÉ !\"#¤%&'()*+,-./0123456789:;<=>?¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§¿abcdefghijklmnopqrstuvwxyzäöñüà",
);

const time = "2026-02-03T13:10:00.000Z";
const telling = { at: Date.parse(time), publicUrl: "https://hydro.example" };

function alertOf(kind, changes) {
  const detection = exampleDetection(kind, 0, changes);
  return {
    site: "hill",
    timezone: "Africa/Lagos",
    ...detection,
    title: alertTitle(detection),
    start: time,
    raisedAt: time,
  };
}

test("every SMS fits 160 GSM-7 characters and every subject one line, whatever the site is called", () => {
  const text = fc.string({ unit: "binary", minLength: 1, maxLength: 200 });
  const changes = fc.record({
    siteName: fc.oneof(text, fc.string({ minLength: 1, maxLength: 200 })),
    summary: fc.oneof(fc.string({ maxLength: 200 }), fc.lorem({ maxCount: 40 })),
    cause: fc.constantFrom(null, ...CAUSES),
    lostKWhPerDay: fc.double({ min: 0, max: 1e7, noNaN: true }),
  });
  const property = fc.property(fc.constantFrom(...ALERT_KINDS), changes, (kind, given) => {
    const alert = alertOf(kind, given);
    const messages = [alertMessage, escalationMessage, recoveryMessage].map((word) => word(alert, telling));
    messages.push(
      historyMessage([alert], telling),
      outageMessage([alert, alert], false, telling),
      digestMessage(messages, ""),
    );
    for (const { sms, subject } of messages) {
      expect(sms.length).toBeLessThanOrEqual(160);
      expect([...sms].filter((character) => !GSM7.has(character))).toEqual([]);
      expect(subject).not.toMatch(/[\r\n]/);
    }
    expect(messages[0].sms).toMatch(/14:10.* (Check|Close|Clear|Walk|Stop|Cut|Reset) .*[a-z]\.$/);
  });
  fc.assert(property, { seed: 6, numRuns: 200 });
});

test("an SMS says how much, in the nearest plain spelling, and falls back on the id for another script", () => {
  const sms = (siteName) =>
    alertMessage(alertOf("low-water", { siteName, summary: "Flow is 0.2 m³/s ± 5%." }), telling).sms;
  expect(sms("Ọ̀yọ́ Ɗan")).toBe(
    "Oyo Dan: low water since 14:10. Flow is 0.2 m3/s +/- 5%. Check the source and cut the flow.",
  );
  expect(sms("काठमाडौं 2")).toMatch(/^hill: /);
});

test.each([
  ["Africa/Lagos", "2026-02-03T20:59:00Z", "2026-02-03T20:59:00Z"],
  ["Africa/Lagos", "2026-02-03T21:00:30Z", "2026-02-04T05:00:00Z"],
  ["Asia/Kathmandu", "2026-02-03T20:00:00Z", "2026-02-04T00:15:00Z"],
  ["Europe/Rome", "2026-03-28T22:00:00Z", "2026-03-29T04:00:00Z"],
  ["Europe/Rome", "2026-10-24T21:00:00Z", "2026-10-25T05:00:00Z"],
])("with quiet hours of 22:00 to 06:00 in %s, a message of %s goes at %s", (zone, now, due) => {
  const quietHours = { from: "22:00", to: "06:00", exceptCritical: false };
  expect(afterQuietHours({ quietHours }, true, zone, Date.parse(now))).toBe(Date.parse(due));
});

test("a damaged Retry-After gives a wait ahead or none", () => {
  const property = fc.property(
    fc.oneof(fc.string(), fc.integer().map(String)),
    (header) => (parseRetryAfter(header, telling.at) ?? 1) > 0,
  );
  fc.assert(property, { seed: 6 });
});
