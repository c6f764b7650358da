import { LoaderCircle, type LucideIcon } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import styles from "./button.module.css";
import { Link } from "./link";

interface Look {
  variant?: "primary" | "secondary" | "quiet" | "danger";
  size?: "small" | "normal";
  /** With no children, give the button an `aria-label` too. */
  icon?: LucideIcon;
}

type ButtonProps = Look & ComponentProps<"button"> & { busy?: boolean };

export function Button({ variant, size, icon: Icon, busy, children, className = "", ...rest }: ButtonProps): ReactNode {
  return (
    <button
      type="button"
      {...rest}
      className={`${styles.button} ${className}`}
      data-variant={variant}
      data-size={size}
      data-icon-only={children === undefined || undefined}
      disabled={rest.disabled || busy}
    >
      {busy ? <LoaderCircle size={16} className={styles.busy} /> : Icon && <Icon size={16} />}
      {children}
    </button>
  );
}

type ButtonLinkProps = Look & Omit<ComponentProps<"a">, "href"> & { href: string };

/** A link that looks like a button. With `download`, or to the API, the browser fetches it and not the router. */
export function ButtonLink({ variant, size, icon: Icon, children, ...rest }: ButtonLinkProps): ReactNode {
  const Anchor = rest.download !== undefined || rest.href.startsWith("/api/") ? "a" : Link;
  return (
    <Anchor
      {...rest}
      className={styles.button}
      data-variant={variant}
      data-size={size}
      data-icon-only={children === undefined || undefined}
    >
      {Icon && <Icon size={16} />}
      {children}
    </Anchor>
  );
}
