import { useEffect, useState } from "react";

export type Palette = (token: `--${string}`) => string;

function readPalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  return (token) => style.getPropertyValue(token).trim();
}

/** Design tokens for a canvas, which cannot read CSS. The function is a new one whenever light turns to dark. */
export function usePalette(): Palette {
  const [palette, setPalette] = useState(readPalette);
  useEffect(() => {
    const scheme = matchMedia("screen and (prefers-color-scheme: dark)");
    const reread = (): void => setPalette(readPalette);
    scheme.addEventListener("change", reread);
    return () => scheme.removeEventListener("change", reread);
  }, []);
  return palette;
}
