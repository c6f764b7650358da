import { usePathname } from "next/navigation";
import { Fragment, type ReactNode, useEffect } from "react";
import { deviceLanguage, loadRest, showLanguage, useLanguage } from "./store";

/** Draws everything again when the language changes, so `t` and the formatters need no hook. */
export function LanguageProvider({ children }: { children: ReactNode }): ReactNode {
  const { language, has } = useLanguage();
  const pathname = usePathname();
  useEffect(() => void showLanguage(deviceLanguage()), []);
  useEffect(() => {
    if (has !== "first") return;
    if (pathname !== "/") return void loadRest();
    // A press comes before a link is followed, so the words travel beside the next page.
    const listening = new AbortController();
    for (const type of ["pointerdown", "keydown"]) addEventListener(type, loadRest, listening);
    return () => listening.abort();
  }, [has, pathname]);
  return <Fragment key={language}>{children}</Fragment>;
}

/** Whether the words of this page have arrived. */
export function useHasWords(): boolean {
  const { has } = useLanguage();
  return usePathname() === "/" ? has !== "none" : has === "all";
}
