import type { Finding } from "@headrace/design-model";
import type { ReactNode } from "react";
import { Notice, Stack, TONE_ICONS } from "@/kit";

/** What the design checks found, each with its remedy. */
export function Findings({ findings }: { findings: Finding[] }): ReactNode {
  if (findings.length === 0) return <Notice tone="good">The design passes every check.</Notice>;
  return (
    <Stack gap={8}>
      {findings.map(({ code, field, severity, message, remedy }) => (
        <Notice
          key={`${code} ${field} ${message}`}
          tone={severity === "info" ? "neutral" : "warning"}
          icon={severity === "error" ? TONE_ICONS.critical : undefined}
        >
          {severity === "error" && <b>Cannot work as given. </b>}
          {message} <span className="soft">{remedy}</span>
        </Notice>
      ))}
    </Stack>
  );
}
