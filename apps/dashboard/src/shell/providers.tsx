"use client";

import { QueryClientProvider } from "@tanstack/react-query";
import { type ReactNode, Suspense } from "react";
import { queryClient } from "@/client/query-client";
import { LanguageProvider } from "@/language/provider";

export function Providers({ children }: { children: ReactNode }): ReactNode {
  return (
    <QueryClientProvider client={queryClient}>
      <LanguageProvider>
        {/* The query string is unknown when pages are built, so whatever reads it waits here for the browser. */}
        <Suspense>{children}</Suspense>
      </LanguageProvider>
    </QueryClientProvider>
  );
}
