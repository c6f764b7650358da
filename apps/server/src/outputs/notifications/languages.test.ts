import { inLanguage } from "@headrace/languages/catalogues";
import {
  ALERT_KINDS,
  alertTitle,
  CAUSES,
  CHANNEL_NAMES,
  HOUR,
  LANGUAGES,
  MINUTE,
  midSentence,
  wordFacts,
} from "@headrace/protocol";
import { expect, onTestFinished, test } from "vitest";
import { exampleDetection } from "../../records/alerts/testing";
import { signInAs } from "../../registry/auth/testing";
import { exampleSite } from "../../testing/example-site";
import { reminderMessage } from "../upkeep/reminder-wording";
import { startMailServer } from "./testing/mail-server";
import { PUSH_CHANNEL, startPushService } from "./testing/push-service";
import { AFTERNOON, Switchboard } from "./testing/switchboard";
import { alertMessage, digestMessage, escalationMessage, firstStep, recoveryMessage } from "./wording";

function factsOf(cause, inlet = "jet") {
  const suspects = { cause, candidates: [cause], inlet };
  return {
    summary: { code: "output-down", ...suspects, size: 0.09, unit: null, mayBeLessHead: false },
    evidence: [{ code: "off-normal", of: "flow", change: -0.085 }],
    advice: [{ code: "check-cause", ...suspects }],
  };
}

const facts = factsOf("nozzle-blocked");
const drop = exampleDetection("efficiency-drop", AFTERNOON, {
  ...wordFacts(facts, null),
  facts,
  cause: "nozzle-blocked",
  size: 0.09,
  lostKWhPerDay: 2.1,
});

const asking = ({ server }, language) => ({
  authorization: `Bearer ${server.adminToken}`,
  "accept-language": language,
});

test("one fault reaches four people as four languages, and a person with none gets the site's", async () => {
  const board = await Switchboard.start();
  await board.server.api("PUT", "/api/sites/hill", exampleSite("hill", { name: "Hill", language: "es" }));
  const recipients = [];
  for (const language of ["fr", "es", "ne", "ha", "en", null]) {
    recipients.push(await board.addPerson({ grants: [{ role: "viewer", site: "hill" }], language }));
  }
  await board.addRule({ recipients });
  await board.record([drop]);
  const spanish =
    "Hill: produccion 9 % mas baja desde 14:10, probable tobera obstruida. Cierre la valvula y revise el chorro. Pierde 2,1 kWh/dia.";
  expect(await board.after(0)).toEqual([
    "Hill : production en baisse de 9 % depuis 14:10, sans doute injecteur bouché. Fermez la vanne et vérifiez le jet. Perte : 2,1 kWh/jour.",
    spanish,
    "Hill: १४:१० देखि उत्पादन ९% घट्यो, सम्भवतः नोजल थुनिएको। भल्भ बन्द गरेर नोजल जाँच्नुहोस्। दैनिक २.१ kWh नोक्सान।",
    "Hill: wuta ta ragu da 9% tun 14:10, watakila toshewar bakin feshi. Rufe bawul, ka duba bakin feshi. Asara: 2.1 kWh/rana.",
    "Hill: output down 9% since 14:10, likely blocked nozzle. Close the valve and check the jet. Losing 2.1 kWh/day.",
    spanish,
  ]);
  await board.record([{ ...drop, end: AFTERNOON + 2 * HOUR }]);
  await board.after(2 * HOUR);
  expect((await board.after(6 * MINUTE))[8]).toBe("Hill: १६:१० मा ठीक भयो (उत्पादन ९% घट्यो, २ घण्टा)।");
});

test("mail and push follow each person's language, and a push does not say its title twice", async () => {
  const board = await Switchboard.start();
  const { server } = board;
  const [mail, push] = [await startMailServer(), await startPushService()];
  onTestFinished(() => mail.stop().then(push.stop));
  const channels = [];
  for (const channel of [mail.channel, PUSH_CHANNEL]) channels.push(await server.api("POST", "/api/channels", channel));
  const [phones, recipients] = [{}, []];
  const words = {
    fr: ["injecteur bouché", "Perte de 2,1", "Que faire", "Prendre en compte"],
    es: ["tobera obstruida", "Pierde 2,1", "Qué hacer: Cierre", "Confirmar"],
    ne: ["नोजल थुनिएको", "दिनको २.१", "के गर्ने: भल्भ", "थाहा पाएँ"],
    ha: ["toshewar bakin feshi", "Ana asarar 2.1", "Abin yi: Rufe", "Na gani"],
  };
  for (const language of Object.keys(words)) {
    const { person, headers } = await signInAs(server, {
      username: language,
      language,
      contact: { email: `${language}@example.org` },
      grants: [{ role: "operator", site: "hill" }],
    });
    phones[language] = push.subscribe((await server.api("GET", "/api/account/push", undefined, headers)).serverKey);
    await server.api("POST", "/api/account/push", phones[language].subscription, headers);
    recipients.push(...channels.map(({ id }) => ({ channel: id, person: person.id })));
  }
  await board.addRule({ recipients });
  await board.record([drop]);
  await board.after(0);
  for (const [language, [cause, loss, advice, acknowledgeLabel]] of Object.entries(words)) {
    const { subject, text } = mail.mails.find(({ envelopeTo }) => envelopeTo[0] === `${language}@example.org`);
    const [notification] = phones[language].received;
    expect(notification).toMatchObject({ title: expect.stringContaining(cause), acknowledgeLabel });
    expect(notification.body.slice(0, loss.length)).toBe(loss);
    expect(subject).toContain(cause);
    for (const part of [cause, advice, notification.body]) expect(text).toContain(part);
  }
});

test("the SMS of an overspeed says to close the valve slowly, since a fast stop can burst the pipe", () => {
  const slowly = { en: "slowly", fr: "lentement", es: "despacio", ne: "बिस्तारै", ha: "a hankali" };
  for (const language of LANGUAGES) {
    expect(inLanguage(language, () => firstStep(exampleDetection("overspeed", 0)))).toContain(slowly[language]);
  }
});

test("the API words alerts, tasks and the logbook as it is asked, and keeps an older release's English", async () => {
  const board = await Switchboard.start();
  const get = (path, language) => board.server.api("GET", `/api/${path}`, undefined, asking(board, language));
  const old = exampleDetection("low-battery", AFTERNOON - HOUR, { severity: "info", summary: "The battery is low." });
  await board.record([drop, old]);

  const [french, stored] = await get("alerts", "de, fr-CD;q=0.8, en;q=0.5");
  expect(french).toMatchObject({
    title: expect.stringMatching(/^Production en baisse de 9\s%$/),
    summary: expect.stringMatching(/^La production a baissé de 9\s%, sans doute un injecteur bouché\.$/),
    advice: expect.stringMatching(/^Fermez la vanne/),
  });
  expect(stored).toMatchObject({ title: "Batterie faible", summary: "The battery is low.", advice: "Go and look." });
  expect((await get("alerts", "*"))[0].summary).toBe("Output is down 9%, likely a blocked nozzle.");
  expect((await get("fleet", "ha")).sites[0].topAlert.summary).toMatch(/^Wuta ta ragu da 9%/);
  expect((await get("sites", "ha"))[0].topAlert.summary).toMatch(/^Wuta ta ragu da 9%/);

  await board.server.api("POST", "/api/sites/hill/tasks", { job: "grease-bearings", title: "Graisser les paliers" });
  expect((await get("sites/hill/tasks", "es")).tasks[0].title).toBe("Engrasar los rodamientos");

  await board.server.api("POST", `/api/alerts/${french.id}/close`, { finding: "belt-slip", note: "Oily." });
  expect((await get("sites/hill/logbook", "ha"))[0].text).toBe("Wuta ta ragu da 9%. An gano: zamewar bel. Oily.");
  expect((await get("sites/hill/logbook", "en"))[0].text).toBe("Output down 9%. Found: belt slip. Oily.");

  const signIn = { username: "nobody", password: "wrong" };
  const refusal = await board.server.request("POST", "/api/session", signIn, { "accept-language": "ne" });
  expect((await refusal.json()).message).toBe("प्रयोगकर्ता नाम वा पासवर्ड मिलेन।");
  const misspelt = await board.server.request(
    "POST",
    "/api/people",
    { username: "ada", name: "" },
    asking(board, "es"),
  );
  expect((await misspelt.json()).message).toBe("name: no puede estar vacío");
});

/** 3GPP TS 23.038 and 23.040: one SMS of the default alphabet, or parts of 67 UTF-16 units. */
const GSM7 = /^[@£$¥èéùìòÇØøÅåΔ_ΦΓΛΩΠΨΣΘΞÆæßÉ !"#¤%&'()*+,\-./0-9:;<=>?¡A-ZÄÖÑÜ§¿a-zäöñüà]*$/;
const fits = (sms) => sms.length <= (GSM7.test(sms) ? 160 : 2 * 67);
/** Letters and digits alone, less the accents and hooks that GSM-7 lacks. */
const bare = (text) =>
  text
    .normalize("NFD")
    .toLowerCase()
    .replace(/[ɓɗƙ]/g, (letter) => "bdk"["ɓɗƙ".indexOf(letter)])
    .replace(/[^a-z0-9\u0900-\u0963\u0966-\u096f]/g, "");

test.each(LANGUAGES)("in %s, every kind of alert fits its SMS, with where, what and what to do", (language) => {
  const siteName = language === "ne" ? "माथिल्लो सिप्रिङ खोला" : "Upper Sipring Khola No 2";
  const cases = [
    ...ALERT_KINDS.map((kind) => [kind, { unit: "g2" }]),
    ...["sensor-fault", "misfit", "threshold"].flatMap((kind) => CHANNEL_NAMES.map((channel) => [kind, { channel }])),
    ["no-data", { facts: { summary: { code: "no-instruments" }, evidence: [], advice: [] } }],
    ...CAUSES.flatMap((cause) =>
      ["jet", "vanes", "screw", "wheel", "pump"].map((inlet) => [
        "efficiency-drop",
        { cause, size: 0.35, lostKWhPerDay: 123, facts: factsOf(cause, inlet) },
      ]),
    ),
  ];
  const start = "2026-02-04T13:10:00.000Z";
  const telling = { at: Date.parse(start) + 48 * HOUR, publicUrl: "https://hydro.example" };
  inLanguage(language, () => {
    for (const [kind, changes] of cases) {
      const detection = exampleDetection(kind, 0, changes);
      const place = { site: "sipring", siteName, timezone: "Asia/Kathmandu" };
      const alert = { ...detection, ...place, title: alertTitle(detection), start, raisedAt: start };
      const told = [alertMessage(alert, telling), escalationMessage(alert, telling)];
      for (const { sms } of told) {
        for (const part of [siteName, midSentence(alert.title), firstStep(alert)])
          expect(bare(sms)).toContain(bare(part));
      }
      told.push(recoveryMessage(alert, { ...telling, stillOpen: [alert, alert] }), digestMessage(told, ""));
      expect(told.map(({ sms }) => sms).filter((sms) => !fits(sms))).toEqual([]);
      if (language !== "ne") expect(told[0].sms).toMatch(GSM7);
    }
  });
});

test("an English SMS names a site by its id if the name is in Devanagari, and the subject keeps the name", () => {
  const place = { site: "khola", siteName: "सिप्रिङ खोला", timezone: "Asia/Kathmandu" };
  const alert = { ...drop, ...place, title: alertTitle(drop), start: new Date(AFTERNOON).toISOString() };
  const { sms, subject } = alertMessage(alert, { at: AFTERNOON, publicUrl: "" });
  expect(sms).toMatch(/^khola: output down 9% since 18:55, .* Close the valve/);
  expect(subject).toMatch(/^सिप्रिङ खोला: output down 9%/);
});

test("a task that was named in Devanagari keeps its letters in an English SMS, and is cut between them", () => {
  const task = { site: "hill", siteName: "Hill", job: null, state: "due", due: null, dueOn: null };
  const sms = (ownTitle) => reminderMessage([{ ...task, ownTitle }], "").sms;
  expect(sms("जाली सफा गर्ने")).toBe("Hill: a task is due. जाली सफा गर्ने.");
  expect(sms("कि".repeat(100))).toMatch(/^Hill: a task is due\. (कि){55}\.\.\.$/);
});
