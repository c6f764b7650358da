"use client";

import { t } from "@headrace/protocol";
import { useQuery } from "@tanstack/react-query";
import { usePathname } from "next/navigation";
import { type ReactNode, Suspense, useEffect, useState } from "react";
import { isSignedOut } from "@/client/api";
import { keepLastKnown, restoreLastKnown } from "@/client/last-known";
import { lastContact, liveLink, rememberContact } from "@/client/live";
import { fetchReworded } from "@/client/reworded";
import { askToSignIn, sessionQuery, useSession } from "@/client/session";
import { Card, ErrorState, Loading } from "@/kit";
import { isEnglishPage, PageLanguage } from "@/language/english-only";
import { useHasWords } from "@/language/provider";
import { inOwnLanguage, ownLanguage, rememberLanguage, showLanguage, useLanguage } from "@/language/store";
import { Brand } from "./brand";
import { KeptSender } from "./kept-sender";
import { OfflineNotice } from "./link-status";
import { Navigation } from "./navigation";
import { keepPagesOffline } from "./offline-pages";
import { OpenPage } from "./open-page";
import styles from "./shell.module.css";

const RETRY_SESSION_MS = 5000;

/** What the HTML holds, and so what a slow link shows while the scripts arrive. */
function Starting(): ReactNode {
  return (
    <div className={styles.shell}>
      <header className={styles.rail}>
        <div className={styles.masthead}>
          <Brand />
        </div>
      </header>
      <main className={styles.main}>
        <Loading height={220} />
        <noscript>Headrace needs JavaScript.</noscript>
      </main>
    </div>
  );
}

/** A person's own language comes before the device's. */
function useOwnLanguage(): void {
  const own = useSession().person?.language;
  useEffect(() => {
    if (!own) return;
    rememberLanguage(own);
    if (own !== ownLanguage()) void showLanguage(own).then(fetchReworded);
  }, [own]);
}

function SignedIn({ children }: { children: ReactNode }): ReactNode {
  const hasWords = useHasWords();
  const isEnglish = isEnglishPage(usePathname());
  useOwnLanguage();
  useEffect(() => liveLink.start(), []);
  useEffect(() => keepLastKnown(lastContact), []);
  useEffect(keepPagesOffline, []);
  return (
    <div className={styles.shell}>
      <a href="#main" className={`${styles.skip} no-print`}>
        {inOwnLanguage(() => t("Skip to the page"))}
      </a>
      <Navigation />
      <KeptSender />
      <main id="main" lang={isEnglish ? "en" : undefined} tabIndex={-1} className={styles.main}>
        <PageLanguage key={String(isEnglish)} isEnglish={isEnglish}>
          <OfflineNotice />
          <Suspense fallback={<Loading />}>{hasWords ? children : <Loading />}</Suspense>
        </PageLanguage>
      </main>
    </div>
  );
}

function SessionGate({ children }: { children: ReactNode }): ReactNode {
  const session = useQuery({ ...sessionQuery, refetchInterval: ({ state }) => !state.data && RETRY_SESSION_MS });
  const hasEnded = isSignedOut(session.error);
  useEffect(() => {
    if (hasEnded) askToSignIn();
  }, [hasEnded]);

  if (hasEnded) return <Starting />;
  if (session.data) return <SignedIn>{children}</SignedIn>;
  if (!session.error) return <Starting />;
  return (
    <OpenPage narrow>
      <Card>
        <ErrorState error={session.error} onRetry={session.refetch} />
      </Card>
    </OpenPage>
  );
}

/** In the HTML, so that the answers travel beside the scripts and not a round trip after them. */
function EarlyRequests(): ReactNode {
  const paths = usePathname() === "/" ? ["/api/session", "/api/fleet"] : ["/api/session"];
  return paths.map((path) => <link key={path} rel="preload" as="fetch" crossOrigin="anonymous" href={path} />);
}

/** The frame of every page that needs a sign-in. */
export function Shell({ children }: { children: ReactNode }): ReactNode {
  const [isRestored, setRestored] = useState(false);
  const hasLanguage = useLanguage().has !== "none";
  useEffect(() => {
    if (!hasLanguage) return;
    rememberContact(restoreLastKnown() ?? 0);
    setRestored(true);
  }, [hasLanguage]);
  if (isRestored) return <SessionGate>{children}</SessionGate>;
  return (
    <>
      <EarlyRequests />
      <Starting />
    </>
  );
}
