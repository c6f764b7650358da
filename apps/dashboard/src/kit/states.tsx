import { t } from "@headrace/protocol";
import type { UseQueryResult } from "@tanstack/react-query";
import { CloudOff, type LucideIcon, TriangleAlert, Waves } from "lucide-react";
import type { ReactNode } from "react";
import { isUnreachable } from "@/client/api";
import { Notice } from "./badge";
import { Button } from "./button";
import styles from "./states.module.css";

interface EmptyProps {
  icon?: LucideIcon;
  title: string;
  action?: ReactNode;
  children?: ReactNode;
}

/** Says why there is nothing here, and what would put something here. */
export function Empty({ icon: Icon = Waves, title, action, children }: EmptyProps): ReactNode {
  return (
    <div className={styles.empty}>
      <span className={styles.emblem}>
        <Icon size={22} />
      </span>
      <strong>{title}</strong>
      {children && <p>{children}</p>}
      {action && <div className={styles.action}>{action}</div>}
    </div>
  );
}

/** Holds the place of what is coming, so that the page does not jump when it arrives. */
export function Loading({ height = 160 }: { height?: number }): ReactNode {
  return <div role="status" aria-label={t("Loading")} aria-busy className={styles.loading} style={{ height }} />;
}

export function ErrorState({ error, onRetry }: { error: Error; onRetry?: () => void }): ReactNode {
  const unreachable = isUnreachable(error);
  return (
    <Empty
      icon={unreachable ? CloudOff : TriangleAlert}
      title={unreachable ? t("Not available offline") : t("This could not be loaded")}
      action={onRetry && <Button onClick={() => onRetry()}>{t("Try again")}</Button>}
    >
      {unreachable ? t("It will load by itself when the server can be reached.") : error.message}
    </Empty>
  );
}

/** Why a form was refused, or nothing. */
export function ErrorNotice({ error }: { error: Error | null | undefined }): ReactNode {
  return error ? <Notice tone="critical">{error.message}</Notice> : null;
}

interface LoadedProps<Data> {
  query: UseQueryResult<Data>;
  height?: number;
  children: (data: Data) => ReactNode;
}

/** A query's data, or its loading or error state. Data that has once loaded stays up when a refresh fails. */
export function Loaded<Data>({ query, height, children }: LoadedProps<Data>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  if (query.error) return <ErrorState error={query.error} onRetry={query.refetch} />;
  return <Loading height={height} />;
}
