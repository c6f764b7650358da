import { ChevronLeft } from "lucide-react";
import { type CSSProperties, type ReactNode, useEffect } from "react";
import styles from "./layout.module.css";
import { Link } from "./link";

interface PageProps {
  title: string;
  subtitle?: ReactNode;
  actions?: ReactNode;
  back?: { href: string; label: string };
  /** For a single form or a text, which would be hard to read at full width. */
  narrow?: boolean;
  children?: ReactNode;
}

/** A page's heading and the stack of its cards. It also names the browser's tab. */
export function Page({ title, subtitle, actions, back, narrow, children }: PageProps): ReactNode {
  useEffect(() => {
    document.title = `${title} · Headrace`;
  }, [title]);
  return (
    <div className={styles.page} data-narrow={narrow || undefined}>
      <header className={styles.pageHeader}>
        <div>
          {back && (
            <Link href={back.href} className={`${styles.back} no-print`}>
              <ChevronLeft size={16} /> {back.label}
            </Link>
          )}
          <h1>{title}</h1>
          {subtitle && <div className={styles.subtitle}>{subtitle}</div>}
        </div>
        {actions && <div className={`${styles.row} no-print`}>{actions}</div>}
      </header>
      {children}
    </div>
  );
}

interface CardProps {
  title?: ReactNode;
  subtitle?: ReactNode;
  actions?: ReactNode;
  /** Lets a table or list run to the card's edges. */
  flush?: boolean;
  className?: string;
  children?: ReactNode;
}

export function Card({ title, subtitle, actions, flush, className = "", children }: CardProps): ReactNode {
  return (
    <section className={`${styles.card} ${className}`} data-flush={flush || undefined}>
      {(title || actions) && (
        <div className={styles.cardHeader}>
          <div>
            {title && <h2>{title}</h2>}
            {subtitle && <p className="small faint">{subtitle}</p>}
          </div>
          {actions && <div className={`${styles.row} no-print`}>{actions}</div>}
        </div>
      )}
      {children}
    </section>
  );
}

interface FlowProps {
  gap?: number;
  className?: string;
  children?: ReactNode;
}

export function Stack({ gap, className = "", children }: FlowProps): ReactNode {
  return (
    <div className={`${styles.stack} ${className}`} style={{ gap }}>
      {children}
    </div>
  );
}

interface RowProps extends FlowProps {
  justify?: CSSProperties["justifyContent"];
  align?: CSSProperties["alignItems"];
}

/** Side by side, wrapping where there is no room. */
export function Row({ gap, justify, align, className = "", children }: RowProps): ReactNode {
  return (
    <div className={`${styles.row} ${className}`} style={{ gap, justifyContent: justify, alignItems: align }}>
      {children}
    </div>
  );
}

/** As many equal columns as fit, each at least `min` pixels wide. */
export function Grid({ min = 320, gap, className = "", children }: FlowProps & { min?: number }): ReactNode {
  const gridTemplateColumns = `repeat(auto-fit, minmax(min(${min}px, 100%), 1fr))`;
  return (
    <div className={`${styles.grid} ${className}`} style={{ gap, gridTemplateColumns }}>
      {children}
    </div>
  );
}
