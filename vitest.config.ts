import { defineConfig } from "vitest/config";

export default defineConfig({
  oxc: { decorator: { legacy: true, emitDecoratorMetadata: true }, jsx: { runtime: "automatic" } },
  test: {
    include: ["{apps,packages}/*/{src,test}/**/*.test.{ts,tsx}", "tests/**/*.test.ts"],
    // Many tests start a database, a broker or a browser, which is slow on a busy two-core machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    setupFiles: ["tests/tear-down.ts"],
  },
});
