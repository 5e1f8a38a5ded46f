import { ledger } from './common/001-ledger.ts';
import type { Migration } from './migration.ts';
import { server } from './server/002-server.ts';
import { api } from './server/003-api.ts';
import { till } from './till/002-till.ts';

export const TILL_MIGRATIONS: readonly Migration[] = [ledger, till];
export const SERVER_MIGRATIONS: readonly Migration[] = [ledger, server, api];
