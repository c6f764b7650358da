import type { ReactNode } from "react";
import { Row } from "@/kit";
import styles from "./forms.module.css";

/** Things with their own buttons, which on a phone wrap below them where a table would scroll. */
export function ItemList({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <ul className={styles.list} aria-label={label}>
      {children}
    </ul>
  );
}

interface ItemProps {
  title: ReactNode;
  badges?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}

export function Item({ title, badges, actions, children }: ItemProps): ReactNode {
  return (
    <li className={styles.item}>
      <div className={styles.about}>
        <Row>
          <strong>{title}</strong>
          {badges}
        </Row>
        {children}
      </div>
      {actions && <Row className="no-print">{actions}</Row>}
    </li>
  );
}
