// Starts one real PostgreSQL for the whole run. Each test makes its own database in it.
import { startPostgres } from '../../bench/postgres.ts';

export default async function setUpPostgres(project) {
  const { url, stop } = await startPostgres();
  project.provide('postgresUrl', url);
  return stop;
}
