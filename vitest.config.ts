import { availableParallelism } from "node:os";
import { relative } from "node:path";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";
import { plainExports } from "./scripts/plain-exports.js";

/** The longest files start first, so that no worker is left alone with one at the end. */
const FIRST = [/^tests.operate.demo/, /^tests/, /^apps/];

/** The workers keep every core busy, so V8's four helper threads in each process would only wait for each other. */
const ONE_HELPER_THREAD = "--v8-pool-size=1";

/** Tests run much code for a short time. Inlining it and collecting a small young heap took a quarter of their time. */
const NO_INLINING = "--no-turbo-inlining";
const LARGE_YOUNG_HEAP = "--max-semi-space-size=48";

class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number =>
      [...FIRST, /./].findIndex((pattern) => pattern.test(relative(this.ctx.config.root, moduleId)));
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  plugins: [plainExports],
  oxc: { decorator: { legacy: true, emitDecoratorMetadata: true }, jsx: { runtime: "automatic" } },
  test: {
    include: ["{apps,packages}/*/{src,test}/**/*.test.{ts,tsx}", "tests/**/*.test.ts"],
    // Many tests start a database, a broker or a browser, which can take ten times as long on a busy machine.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 90_000 } },
    // Two more than the cores, because tests spend a part of their time waiting for a peer.
    maxWorkers: Math.min(8, availableParallelism() + 2),
    // Loading the server again for each file would cost more than most files' tests. tear-down.ts cleans up between them.
    isolate: false,
    execArgv: [ONE_HELPER_THREAD, NO_INLINING, LARGE_YOUNG_HEAP],
    env: { NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ""} ${ONE_HELPER_THREAD}`, HEADRACE_NODE_FLAGS: NO_INLINING },
    globalSetup: process.env.HEADRACE_TEST_ON ? ["apps/server/src/testing/shared-postgres.ts"] : [],
    setupFiles: ["tests/tear-down.ts"],
    sequence: { sequencer: LongestFirst },
  },
});
