import NextLink from "next/link";
import type { ComponentProps, ReactNode } from "react";

/** A link within the dashboard. It fetches nothing until it is followed, because readers pay for their data. */
export function Link(props: ComponentProps<typeof NextLink>): ReactNode {
  return <NextLink prefetch={false} {...props} />;
}
