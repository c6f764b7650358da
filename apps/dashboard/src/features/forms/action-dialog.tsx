import { t } from "@headrace/protocol";
import type { ReactNode } from "react";
import { useAction } from "@/client";
import { Button, Dialog, ErrorNotice, Form, Row } from "@/kit";

interface ActionDialogProps<Answer> {
  title: string;
  /** The words on the button that does it. */
  submit: string;
  danger?: boolean;
  act: () => Promise<Answer>;
  /** The query topics to fetch again. */
  topics: string[];
  onClose: () => void;
  /** Called in place of `onClose` once it has worked. */
  onDone?: (answer: Answer) => void;
  children?: ReactNode;
}

/** A form or a confirmation that makes one change, and stays open with the server's words if that is refused. */
export function ActionDialog<Answer>(props: ActionDialogProps<Answer>): ReactNode {
  const { title, submit, danger, act, topics, onClose, onDone = onClose, children } = props;
  const action = useAction<void, Answer>(act, ...topics);
  return (
    <Dialog title={title} onClose={onClose}>
      <Form onSubmit={() => action.mutate(undefined, { onSuccess: (answer) => onDone(answer) })}>
        {children}
        <ErrorNotice error={action.error} />
        <Row justify="flex-end">
          <Button onClick={onClose}>{t("Cancel")}</Button>
          <Button type="submit" variant={danger ? "danger" : "primary"} busy={action.isPending}>
            {submit}
          </Button>
        </Row>
      </Form>
    </Dialog>
  );
}
