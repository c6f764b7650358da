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
        title={isUnfetched ? "This part has not been downloaded yet" : "This could not be shown"}
        action={<Button onClick={() => location.reload()}>Load the page again</Button>}
      >
        {isUnfetched ? "It needs the server once, and then works offline too." : error.message}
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
