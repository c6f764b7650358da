import { finishFile, startPostgres } from "@headrace/test-rig";
import { postgresAddress } from "../platform/database/postgres/address";
import { createDatabase, migratePostgres } from "../platform/database/postgres/open-postgres";

/** Vitest's global set-up with HEADRACE_TEST_ON: one PostgreSQL for the run, and a database that each test copies. */
export default async function setUp(): Promise<() => Promise<void>> {
  const { url } = await startPostgres();
  const address = postgresAddress(`${url}/template`, {});
  await createDatabase(address);
  await migratePostgres(address);
  process.env.HEADRACE_TEST_TEMPLATE = address.url;
  return finishFile;
}
