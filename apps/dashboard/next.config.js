import { fileURLToPath } from "node:url";

// Through the environment, so that each of the build's processes has the same one.
process.env.DASHBOARD_BUILD ??= Date.now().toString(36);
const { DASHBOARD_BUILD } = process.env;

/** @type {import("next").NextConfig} */
export default {
  // The server hands out these files itself, so a page takes its ids from the query string and not from the path.
  output: "export",
  // `tsc` checks types in its own step, and twice would only slow the first start.
  typescript: { ignoreBuildErrors: true },
  env: { DASHBOARD_BUILD },
  generateBuildId: () => DASHBOARD_BUILD,
  // By default every page's styles go into one file, most of which the first page does not use.
  experimental: { cssChunking: { type: "graph", requestCost: 20_000, weightDistribution: 1 } },
  turbopack: { root: fileURLToPath(new URL("../..", import.meta.url)) },
};
