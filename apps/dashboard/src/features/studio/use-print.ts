import { useEffect, useState } from "react";

/** A chart draws itself only once it has measured its room. */
const isDrawn = (): boolean => [...document.querySelectorAll("figure")].every((figure) => figure.querySelector("svg"));

/** Gives a function that asks to print, which then happens as soon as the sheet is shown and its charts are drawn. */
export function usePrint(isSheetShown: boolean): () => void {
  const [isAsked, setAsked] = useState(false);
  useEffect(() => {
    if (!isAsked || !isSheetShown) return;
    let frame = requestAnimationFrame(function printOnceDrawn() {
      if (!isDrawn()) {
        frame = requestAnimationFrame(printOnceDrawn);
        return;
      }
      setAsked(false);
      print();
    });
    return () => cancelAnimationFrame(frame);
  }, [isAsked, isSheetShown]);
  return () => setAsked(true);
}
