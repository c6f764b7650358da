import { Check, Info, type LucideIcon, OctagonAlert, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import styles from "./badge.module.css";

/** An alert's severity is a tone. */
export type Tone = "neutral" | "info" | "good" | "warning" | "critical";

/** Each tone has its own shape, so that colour is never the only sign. */
export const TONE_ICONS: Record<Tone, LucideIcon> = {
  neutral: Info,
  info: Info,
  good: Check,
  warning: TriangleAlert,
  critical: OctagonAlert,
};

interface BadgeProps {
  tone?: Tone;
  icon?: LucideIcon;
  children: ReactNode;
}

export function Badge({ tone = "neutral", icon, children }: BadgeProps): ReactNode {
  const Icon = icon ?? (tone === "neutral" ? undefined : TONE_ICONS[tone]);
  return (
    <span className={styles.badge} data-tone={tone}>
      {Icon && <Icon size={13} />}
      {children}
    </span>
  );
}

interface NoticeProps extends Omit<BadgeProps, "children"> {
  title?: string;
  action?: ReactNode;
  children?: ReactNode;
}

/** A message set apart from the page. A critical one is read out at once. */
export function Notice({ tone = "info", icon, title, action, children }: NoticeProps): ReactNode {
  const Icon = icon ?? TONE_ICONS[tone];
  return (
    <div className={styles.notice} data-tone={tone} role={tone === "critical" ? "alert" : undefined}>
      <Icon size={18} />
      <div className={styles.message}>
        {title && <strong>{title}</strong>}
        {children && <div>{children}</div>}
      </div>
      {action}
    </div>
  );
}
