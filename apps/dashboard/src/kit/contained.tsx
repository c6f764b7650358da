import { t } from "@headrace/protocol";
import { CloudOff, TriangleAlert } from "lucide-react";
import { Component, type ReactNode } from "react";
import { Button } from "./button";
import { Card } from "./layout";
import { Empty } from "./states";

export function Broken({ error }: { error: Error }): ReactNode {
  const isUnfetched = /chunk/i.test(`${error.name} ${error.message}`);
  return (
    <Card>
      <Empty
        icon={isUnfetched ? CloudOff : TriangleAlert}
        title={isUnfetched ? t("This part has not been downloaded yet") : t("This could not be shown")}
        action={<Button onClick={() => location.reload()}>{t("Load the page again")}</Button>}
      >
        {isUnfetched ? t("Open it once with a connection. After that, it also works offline.") : error.message}
      </Empty>
    </Card>
  );
}

/** Keeps one part's failure, such as code that cannot be fetched offline, from taking the whole page with it. */
export class Contained extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    return this.state.error ? <Broken error={this.state.error} /> : this.props.children;
  }
}
