import { html, type Markup } from "@headrace/analysis/markup";
import { type Alert, alertManualHref, formatDateTime, languageInUse, msg, t } from "@headrace/protocol";

const FAULTS = {
  unknown: msg("This link does not work. Check that the whole address was copied."),
  expired: msg("This link has expired. Sign in to acknowledge the alert."),
  "no-access": msg("This link was sent to someone who no longer has the operator's role at the site."),
};

const SEVERITY_LABELS = { info: msg("Information"), warning: msg("Warning"), critical: msg("Critical") };

const STYLE = html`
:root{color-scheme:light dark;--page:#f2f4f3;--card:#fff;--ink:#10252b;--soft:#41555a;--accent:#0a6678;--on:#fff;--warning:#8d4f00;--critical:#b0261c}
@media(prefers-color-scheme:dark){:root{--page:#0b1417;--card:#121f23;--ink:#e6eff0;--soft:#b1c3c7;--accent:#6cc7d9;--on:#06222a;--warning:#f5bd62;--critical:#ff9a8f}}
body{margin:0;padding:16px 12px;background:var(--page);color:var(--ink);font:16px/1.45 system-ui,sans-serif;overflow-wrap:anywhere}
main{max-width:28rem;margin:6vh auto;padding:20px;border-radius:14px;background:var(--card)}
h1{margin:4px 0;font-size:1.4rem;line-height:1.25}p{margin:0 0 14px}a{color:var(--accent)}
.soft{color:var(--soft);font-size:.9rem}.warning{color:var(--warning)}.critical{color:var(--critical)}
button{width:100%;min-height:52px;margin-bottom:8px;border:0;border-radius:8px;background:var(--accent);color:var(--on);font:inherit;font-weight:600;cursor:pointer}
[role=status]{padding:12px;border-radius:8px;background:var(--page);font-weight:600}
`;

/** It has no script and fetches nothing, so it opens at once on a weak link and in the simplest phone's browser. */
function page(title: string, content: Markup): string {
  return html`<!doctype html>
<html lang="${languageInUse()}"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">
<meta name="robots" content="noindex"><title>${title} · Headrace</title><style>${STYLE}</style></head>
<body><main>${content}</main></body></html>`.source;
}

function answer({ acknowledged, closed, state, timezone }: Alert, name: string): Markup {
  const status = (text: string): Markup => html`<p role="status">${text}</p>`;
  if (state === "withdrawn") return status(t("This alert was withdrawn. Later data showed no such fault."));
  if (closed)
    return status(t("Closed by {name}, {time}.", { name: closed.by, time: formatDateTime(closed.at, timezone) }));
  if (acknowledged)
    return status(
      t("Acknowledged by {name}, {time}.", { name: acknowledged.by, time: formatDateTime(acknowledged.at, timezone) }),
    );
  return html`<form method="post"><button>${t("Acknowledge")}</button></form>
<p class="soft">${t("This tells the others that {name} has seen it, and stops it being escalated.", { name })}</p>`;
}

export function alertPage(alert: Alert, name: string): string {
  const { title, siteName, severity, start, end, timezone, summary, advice } = alert;
  const since = formatDateTime(start, timezone);
  const when =
    end === null
      ? t("Since {time}", { time: since })
      : t("Over. It lasted from {start} to {end}", { start: since, end: formatDateTime(end, timezone) });
  return page(
    title,
    html`<strong class="${end === null ? severity : "soft"}">${t(SEVERITY_LABELS[severity])}</strong>
<h1>${siteName}: ${title}</h1>
<p class="soft">${when}</p>
<p>${summary}</p>
${end === null && advice !== "" && html`<p><strong>${t("What to do.")}</strong> ${advice}</p>`}
${answer(alert, name)}
<a href="/site?id=${alert.site}">${t("Open the site in Headrace")}</a> · <a href="${alertManualHref(alert)}">${t("Help")}</a>`,
  );
}

export const faultPage = (fault: keyof typeof FAULTS): string =>
  page(
    t("Alert"),
    html`<h1>${t("Nothing was changed")}</h1><p>${t(FAULTS[fault])}</p><a href="/alerts">${t("Open the alerts in Headrace")}</a>`,
  );
