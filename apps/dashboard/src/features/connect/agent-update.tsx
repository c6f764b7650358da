import type { AgentOutcome, AgentRelease, AgentReport } from "@headrace/protocol";
import type { ReactNode } from "react";
import { api, useAction, useApi } from "@/client";
import { Button, ErrorNotice, Notice } from "@/kit";
import { requireAnswer } from "./questions";

/** Says so when this server ships another agent than the installed one, and updates it where the agent allows that. */
export function AgentUpdate({ agent, report }: { agent: string; report: AgentReport }): ReactNode {
  const { build, remote } = report;
  const shipped = useApi<AgentRelease>("agent-release", build === undefined ? null : "/api/agent-release").data;
  const update = useAction(async () => requireAnswer(await api.post<AgentOutcome>(`${agent}/update`)), "agent");
  if (!shipped || shipped.build === build) return null;
  if (remote?.update?.state === "working") {
    return (
      <Notice title="The agent is updating itself">
        It goes on recording, and keeps this version if the new one does not connect.
      </Notice>
    );
  }
  const title = `This server has another build of the agent: ${shipped.version} (${shipped.build})`;
  if (remote?.updates !== "allowed") {
    return (
      <Notice tone="neutral" title={title}>
        {remote?.updates === "pump"
          ? "An agent that controls a pump takes no update from here. Run the install line again on its computer."
          : "To update it, run the install line again on its computer."}
      </Notice>
    );
  }
  const button = (
    <Button size="small" busy={update.isPending} onClick={() => update.mutate()}>
      Update
    </Button>
  );
  return (
    <>
      <Notice
        tone={remote.update ? "warning" : "info"}
        title={remote.update ? "The update failed, and the old version is still running" : title}
        action={button}
      >
        {remote.update?.problem}
      </Notice>
      <ErrorNotice error={update.error} />
    </>
  );
}
