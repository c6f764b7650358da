import { piecesOf } from "@headrace/protocol";
import { createElement, Fragment, type ReactNode } from "react";

type Tag = (inside: ReactNode) => ReactNode;

const joined = (nodes: ReactNode[]): ReactNode => createElement(Fragment, null, ...nodes);

/** As `t`, for a sentence that holds elements: a value may be one, and `<b>…</b>` is given to the function `b`. */
export function rich(message: string, values: Record<string, ReactNode | Tag>): ReactNode {
  const open: ReactNode[][] = [[]];
  const add = (node: ReactNode): unknown => open.at(-1)?.push(node);
  for (const piece of piecesOf(message, values)) {
    if ("value" in piece) add(piece.value as ReactNode);
    for (const text of "text" in piece ? piece.text.split(/(<\/?\w+>)/) : []) {
      const [, isEnd, name = ""] = /^<(\/?)(\w+)>$/.exec(text) ?? [];
      const tag = values[name];
      if (typeof tag !== "function") add(text);
      else if (isEnd) add(tag(joined(open.pop() ?? [])));
      else open.push([]);
    }
  }
  return joined(open.flat());
}
