import {
  CompiledQuery,
  type DatabaseConnection,
  type Driver,
  PostgresDialect,
  type PostgresDialectConfig,
  PostgresDriver,
} from 'kysely';
import { messageOf, systemCodeOf } from '../../src-shared/contracts/refusal.ts';
import { MINUTE_MS } from '../../src-shared/settings/durations.ts';

/** Neither timeout limits how long a transaction may work, so a long write is never cut short. */
export interface Timeouts {
  /** How long a transaction waits for another transaction's lock. Zero means no limit. */
  lockMs: number;
  /** How long a server may stay silent inside a transaction before PostgreSQL ends it. */
  silenceMs: number;
}

export const WRITE_TIMEOUTS: Timeouts = { lockMs: 5000, silenceMs: 30_000 };
/** A server that starts during another's migration has to wait for all of it. */
export const MIGRATION_TIMEOUTS: Timeouts = { lockMs: 0, silenceMs: 10 * MINUTE_MS };

/**
 * These are set for each transaction and not for its connection, because a pooler such as PgBouncer
 * refuses them as startup parameters and moves transactions from one connection to another.
 */
export function settingsFor({ lockMs, silenceMs }: Timeouts): string {
  return [
    `set local lock_timeout = ${lockMs}`,
    `set local idle_in_transaction_session_timeout = ${silenceMs}`,
    // PostgreSQL does not count a server that vanishes halfway through a statement or its answer as
    // idle, so the TCP timeouts have to catch it.
    `set local tcp_user_timeout = ${silenceMs}`,
    `set local tcp_keepalives_idle = ${Math.ceil(silenceMs / 2000)}`,
    `set local tcp_keepalives_interval = ${Math.ceil(silenceMs / 6000)}`,
  ].join('; ');
}

class TimedDriver extends PostgresDriver {
  readonly #begin: CompiledQuery;

  constructor(config: PostgresDialectConfig, timeouts: Timeouts) {
    super(config);
    this.#begin = CompiledQuery.raw(`begin; ${settingsFor(timeouts)}`);
  }

  override async beginTransaction(connection: DatabaseConnection): Promise<void> {
    await connection.executeQuery(this.#begin);
  }
}

/** Gives every transaction its timeouts, in the same round trip that begins it. */
export class TimedDialect extends PostgresDialect {
  readonly #driver: Driver;

  constructor(config: PostgresDialectConfig, timeouts: Timeouts) {
    super(config);
    this.#driver = new TimedDriver(config, timeouts);
  }

  override createDriver(): Driver {
    return this.#driver;
  }
}

/**
 * The codes of a lock timeout, a deadlock, an ended session, and a database that is restarting or
 * has too many connections.
 */
const PASSING_CODES = /^(55P03|40P01|25P03|53300|57P0[1-3]|ECONNRESET|ECONNREFUSED|EPIPE)$/;
/** The client library gives no code when its pool is full or its connection has gone. */
const PASSING_MESSAGES =
  /^(timeout exceeded when trying to connect|Connection terminated|Client has encountered a connection error)/;

/** Whether a failure is temporary and not the request's fault, so that a later retry may work. */
export function isPassingFailure(error: unknown): boolean {
  return PASSING_CODES.test(systemCodeOf(error)) || PASSING_MESSAGES.test(messageOf(error));
}
