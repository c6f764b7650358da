import { t } from "@headrace/protocol";
import type { ReactNode } from "react";
import { Button, Copyable, Dialog, Row, Stack } from "@/kit";

interface SecretDialogProps {
  title: string;
  secrets: Record<string, string>;
  onClose: () => void;
  children: ReactNode;
}

/** Shows a link, token or password that the server will not give again. */
export function SecretDialog({ title, secrets, onClose, children }: SecretDialogProps): ReactNode {
  return (
    <Dialog title={title} onClose={onClose}>
      <p className="soft">{children}</p>
      {Object.entries(secrets).map(([label, text]) => (
        <Stack key={label} gap={4}>
          <span className="small soft">{label}</span>
          <Copyable label={label} text={text} />
        </Stack>
      ))}
      <Row justify="flex-end">
        <Button variant="primary" onClick={onClose}>
          {t("Done")}
        </Button>
      </Row>
    </Dialog>
  );
}
