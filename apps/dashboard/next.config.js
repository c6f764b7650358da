import { fileURLToPath } from "node:url";

/** @type {import("next").NextConfig} */
export default {
  // The server hands out these files itself, so a page takes its ids from the query string and not from the path.
  output: "export",
  // `tsc` checks types in its own step, and twice would only slow the first start.
  typescript: { ignoreBuildErrors: true },
  env: { DASHBOARD_BUILD: Date.now().toString(36) },
  turbopack: { root: fileURLToPath(new URL("../..", import.meta.url)) },
};
