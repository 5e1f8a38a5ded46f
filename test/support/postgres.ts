// Starts one real PostgreSQL for the whole run. Each test makes its own database in it.
import { startPostgres } from '../../bench/postgres.ts';

export default async function setUpPostgres(project) {
  // No test cuts its power, and syncing hundreds of databases takes minutes.
  const { url, stop } = await startPostgres({ isDurable: false });
  project.provide('postgresUrl', url);
  return stop;
}
