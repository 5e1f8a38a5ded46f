// Starts one real PostgreSQL for the whole run. Each test makes its own database in it.
import { findPostgres, HOW_TO_GET_POSTGRES } from './find-postgres.ts';
import { startPostgres } from './postgres-cluster.ts';

export default async function setUpPostgres(project) {
  if (!findPostgres() && !process.env.EVERTILL_REQUIRE_POSTGRES) {
    // The notice comes after the results, where it does not scroll away.
    return () =>
      console.warn(
        `Every test on PostgreSQL was SKIPPED: none was found.\n${HOW_TO_GET_POSTGRES}\n`,
      );
  }
  // No test cuts its power, and syncing hundreds of databases takes minutes.
  const { url, stop } = await startPostgres({ isDurable: false });
  project.provide('postgresUrl', url);
  return stop;
}
