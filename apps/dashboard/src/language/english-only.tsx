import { type ReactNode, useLayoutEffect, useState } from "react";
import { holdEnglish, inEnglish } from "./store";

/** The design studio and administration, which are not translated. */
const ENGLISH_PAGES = /^\/(studio|import|many-sites|people|notifications|audit|site\/\w+)/;

export const isEnglishPage = (pathname: string): boolean => ENGLISH_PAGES.test(pathname);

/**
 * Shows a page once its language is in use. On an English page, numbers, dates and shared parts are English too, so
 * that no sentence is in two languages. Give it `isEnglish` as its key as well.
 */
export function PageLanguage({ isEnglish, children }: { isEnglish: boolean; children: ReactNode }): ReactNode {
  const [isReady, setReady] = useState(false);
  useLayoutEffect(() => {
    holdEnglish(isEnglish);
    setReady(true);
    return () => holdEnglish(false);
  }, [isEnglish]);
  return isReady && children;
}

/** A part that is not translated, for a page that is. */
export function englishOnly<Props>(Part: (props: Props) => ReactNode): (props: Props) => ReactNode {
  return (props) => (
    <div lang="en" style={{ display: "contents" }}>
      {inEnglish(() => Part(props))}
    </div>
  );
}
