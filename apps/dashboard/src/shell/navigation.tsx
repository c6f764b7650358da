import { t } from "@headrace/protocol";
import { CircleUser, LogOut, type LucideIcon, Menu } from "lucide-react";
import { usePathname } from "next/navigation";
import { type ReactNode, useState } from "react";
import { signOut, useCan, useSession } from "@/client";
import { Dialog, Link } from "@/kit";
import { inOwnLanguage } from "@/language/store";
import { Brand } from "./brand";
import { destinationOf, SECTIONS } from "./destinations";
import { LinkLight } from "./link-status";
import { ManualLink } from "./manual-link";
import styles from "./shell.module.css";

interface ItemProps {
  href: string;
  label: string;
  icon: LucideIcon;
  onFollow?: () => void;
}

function Item({ href, label, icon: Icon, onFollow }: ItemProps): ReactNode {
  const isHere = destinationOf(usePathname()) === href;
  return (
    <Link href={href} className={styles.item} aria-current={isHere ? "page" : undefined} onClick={onFollow}>
      <Icon size={18} />
      <span>{label}</span>
    </Link>
  );
}

function AllDestinations({ onFollow }: { onFollow?: () => void }): ReactNode {
  const can = useCan();
  const { name } = useSession();
  return inOwnLanguage(() => (
    <>
      {SECTIONS.map(({ heading = "", destinations }) => {
        const allowed = destinations.filter(({ needs }) => can(needs));
        return (
          allowed.length > 0 && (
            <div key={heading} className={styles.section}>
              {heading && <p>{t(heading)}</p>}
              {allowed.map((destination) => (
                <Item key={destination.href} {...destination} label={t(destination.label)} onFollow={onFollow} />
              ))}
            </div>
          )
        );
      })}
      <div className={styles.person}>
        <Item href="/account" label={name} icon={CircleUser} onFollow={onFollow} />
        <button type="button" className={styles.item} onClick={signOut}>
          <LogOut size={18} />
          <span>{t("Sign out")}</span>
        </button>
      </div>
    </>
  ));
}

/** A rail down the side of a wide screen; on a phone, a bar above and one under the thumb. */
export function Navigation(): ReactNode {
  const can = useCan();
  const [isMenuOpen, setMenuOpen] = useState(false);
  const closeMenu = (): void => setMenuOpen(false);
  const destinations = SECTIONS.flatMap((section) => section.destinations);
  return inOwnLanguage(() => (
    <>
      <header className={`${styles.rail} no-print`}>
        <div className={styles.masthead}>
          <Link href="/">
            <Brand />
          </Link>
          <LinkLight />
          <ManualLink />
        </div>
        <nav aria-label={t("Main")}>
          <AllDestinations />
        </nav>
      </header>
      <nav aria-label={t("Main")} className={`${styles.bar} no-print`}>
        {destinations.map(
          ({ href, icon, short, needs }) =>
            short && can(needs) && <Item key={href} href={href} icon={icon} label={t(short)} />,
        )}
        <button type="button" className={styles.item} onClick={() => setMenuOpen(true)}>
          <Menu size={18} />
          <span>{t("More")}</span>
        </button>
      </nav>
      {isMenuOpen && (
        <Dialog title={t("Menu")} onClose={closeMenu}>
          <AllDestinations onFollow={closeMenu} />
        </Dialog>
      )}
    </>
  ));
}
