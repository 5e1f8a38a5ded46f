import { randomBytes } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { apiOf, dataOf } from '../support/api.ts';

const FOLDER = join(import.meta.dirname, 'recorded');

/** Oldest first. */
export const RELEASES = readdirSync(FOLDER).toSorted();

export function releaseFile(release, name) {
  return join(FOLDER, release, name);
}

/** Pairs under a recorded till's id, and returns what pushes operations as that till. */
export async function pairAs(server, tillId) {
  const token = randomBytes(32).toString('base64url');
  const api = apiOf({ url: server.url, apiKey: token });
  await dataOf(
    api('POST /sync/pair', {
      code: await server.newCode(),
      tillId,
      name: 'Recorded',
      token,
      expects: null,
    }),
  );
  return async (operations) => (await dataOf(api('POST /sync/push', { operations }))).results;
}
