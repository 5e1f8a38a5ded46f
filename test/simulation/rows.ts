import { sql } from 'kysely';

export async function rowsOf({ db }, query) {
  return (await sql.raw(query).execute(db)).rows;
}
