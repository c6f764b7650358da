import { msg, type ReadingChange, t } from "@headrace/protocol";
import type { ReactNode } from "react";
import { api, sitePath } from "@/client";
import { ActionDialog } from "../forms/action-dialog";
import { TOPICS } from "./wording";

const CORRECTION = {
  title: msg("Undo this correction?"),
  submit: msg("Undo"),
  effect: msg("The readings count as they did before it."),
};
const WORDS: Record<ReadingChange["kind"], Record<keyof typeof CORRECTION, string>> = {
  import: {
    title: msg("Undo this import?"),
    submit: msg("Undo"),
    effect: msg(
      "Its readings will no longer count, and the values that it replaced will come back. A reading stays if a device or another import also sent it.",
    ),
  },
  "hand-reading": {
    title: msg("Remove this reading?"),
    submit: msg("Remove"),
    effect: msg("It will no longer count in any figure."),
  },
  "take-out": CORRECTION,
  rescale: CORRECTION,
};

interface UndoDialogProps {
  site: string;
  change: Pick<ReadingChange, "id" | "kind">;
  /** Which one it is, in a few words. */
  name: string;
  onClose: () => void;
}

export function UndoDialog({ site, change, name, onClose }: UndoDialogProps): ReactNode {
  const { title, submit, effect } = WORDS[change.kind];
  const act = () => api.post(sitePath(site, `/changes/${change.id}/undo`));
  return (
    <ActionDialog topics={TOPICS} title={t(title)} submit={t(submit)} {...{ act, onClose }}>
      <strong>{name}</strong>
      <p className="soft">
        {t(effect)} {t("Reports and alerts are calculated again. You can put it back later.")}
      </p>
    </ActionDialog>
  );
}
