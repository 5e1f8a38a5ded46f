import { setTimeout as delay } from 'node:timers/promises';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { Turns } from '../../src-shared/contracts/turns.ts';
import { type HostNotice, outranks } from '../../src-shared/sync/roster.ts';
import { recordInAuditLog } from '../actions/audit-entry.ts';
import type { Author } from '../actions/commit.ts';
import { BackupKeeper } from '../backups/keeper.ts';
import { TillDatabase } from '../core/till-database.ts';
import { readState, requireState, writeState } from '../core/till-state.ts';
import { becomeNewTill, isUnknownToServer } from '../identity/succession.ts';
import { ownAddresses } from '../network/local-network.ts';
import { isPrivateHost } from '../network/server-address.ts';
import { startOver } from '../sync/position.ts';
import { currentRoster } from '../sync/roster.ts';
import { SyncLoop } from '../sync/sync-loop.ts';
import { HostedServer } from './hosted-server.ts';
import { isGenuine } from './notices.ts';

const CLONE_CHECK_MS = 1000;

/** Begins hosting, takes it over from another till, and follows whichever till hosts now. */
export class HostChanges {
  readonly #database: TillDatabase;
  readonly #sync: SyncLoop;
  readonly #server: HostedServer;
  readonly #backups: BackupKeeper;
  readonly #turns = new Turns();

  constructor(database: TillDatabase, sync: SyncLoop, server: HostedServer, backups: BackupKeeper) {
    this.#database = database;
    this.#sync = sync;
    this.#server = server;
    this.#backups = backups;
  }

  get over(): Promise<unknown> {
    return this.#turns.over;
  }

  /** For a till with no server. */
  beginHosting(): Promise<void> {
    return this.#turns.take(async () => {
      if (await readState(this.#database, 'link')) throw new Refusal('already_connected');
      await this.#server.begin();
      await this.#sync.pair(await this.#server.ownPairing());
    });
  }

  /**
   * A host may have no token that its own server takes, after a move to another computer or a
   * restore of either. It then pairs again with a code that it makes itself.
   */
  async pairWithOwnServer(): Promise<void> {
    const link = await readState(this.#database, 'link');
    if (!link || !this.#server.isRunning) return;
    const token = await this.#database.environment.secrets.open(link.token);
    const isKnown =
      token !== null &&
      !(await isUnknownToServer(this.#database)) &&
      (await this.#server.accepts(token));
    if (!isKnown) await this.#sync.pair(await this.#server.ownPairing());
  }

  /** A server in the cloud is never taken over, since other branches and the API still use it. */
  async canTakeOver(): Promise<boolean> {
    const roster = await currentRoster(this.#database);
    const host = await readState(this.#database, 'host');
    const isHosting = (await readState(this.#database, 'hosting')) !== null;
    return (
      roster !== null && host?.storeId === roster.storeId && !isHosting && this.#sync.isOffline
    );
  }

  takeOver(owner: Author): Promise<void> {
    return this.#turns.take(async () => {
      if (await readState(this.#database, 'hosting')) return;
      if (this.#sync.isOnline) throw new Refusal('host_still_there');
      if (!(await this.canTakeOver())) throw new Refusal('cannot_take_over');
      await this.#sync.interruptFor(async () => {
        await this.#setServerAside();
        await this.#database.write((write) => writeState(write, 'serverKeys', null));
        await this.#server.begin();
      });
      await this.pairWithOwnServer();
      await this.#database.write(async (write) => {
        const { prefix } = await requireState(write, 'identity');
        await recordInAuditLog(write, owner, { kind: 'tookOver', subject: prefix });
      });
    });
  }

  /** Takes in a notice that another till has passed on. One that is not genuine is ignored. */
  hearOf(notice: HostNotice, isFromTrustedTill: boolean): Promise<void> {
    return this.#turns.take(async () => {
      const known = await readState(this.#database, 'host');
      const roster = await currentRoster(this.#database);
      if (
        !known ||
        !roster ||
        outranks(known, notice) ||
        !isGenuine(notice, known, roster, isFromTrustedTill)
      )
        return;
      const hosting = await readState(this.#database, 'hosting');
      const isNewHost = outranks(notice, known);
      if (!isNewHost && hosting) return this.#partFromClone(notice, hosting.port);
      if (!isNewHost && this.#sync.isOnline) return;

      const [firstAddress] = addressesIn(notice);
      const address = (await this.#answeringAddress(notice)) ?? (isNewHost ? firstAddress : null);
      if (address) await this.#follow(notice, address, hosting !== null);
    });
  }

  /**
   * A cloned disk looks just like its original. It shows only when this server's key answers at the
   * address where it last was, so call this before the server starts.
   */
  async noticeIfCloned(): Promise<void> {
    const notice = await readState(this.#database, 'host');
    if (!notice || !(await readState(this.#database, 'hosting'))) return;
    // An address that the computer has since given up may not answer at all, and the shop is waiting.
    const patience = delay(CLONE_CHECK_MS, undefined, { ref: false });
    if (await Promise.race([this.#answeringAddress(notice), patience]))
      await this.#ceaseToBe(notice.hostId);
  }

  /** If the notice leads to a clone, this host starts again as a new till, which outranks the clone. */
  async #partFromClone(notice: HostNotice, ownPort: number): Promise<void> {
    const ownHosts =
      notice.port === ownPort ? ownAddresses(this.#database.environment.network) : [];
    const hosts = notice.hosts.filter((host) => !ownHosts.includes(host));
    if (!(await this.#answeringAddress({ ...notice, hosts }))) return;
    await this.#sync.interruptFor(async () => {
      await this.#ceaseToBe(notice.hostId);
      await this.#server.stop();
      await this.#server.resume();
    });
    await this.pairWithOwnServer();
  }

  #ceaseToBe(sharedId: string): Promise<void> {
    return this.#database.write(async (write) => {
      const { tillId } = await requireState(write, 'identity');
      if (tillId === sharedId) await becomeNewTill(write, 'copied');
    });
  }

  async #setServerAside(): Promise<void> {
    // A backup that is under way may still be reading the server's file.
    await this.#backups.whenIdle();
    this.#server.setAside();
  }

  async #answeringAddress(notice: HostNotice): Promise<string | undefined> {
    const addresses = addressesIn(notice);
    const keys = await Promise.all(addresses.map(this.#database.environment.keyAt));
    return addresses[keys.indexOf(notice.serverKey)];
  }

  async #follow(notice: HostNotice, address: string, isHosting: boolean): Promise<void> {
    // The till must hold all that its server does, in order to hand it to the new host.
    if (isHosting) await this.#sync.syncNow();
    await this.#sync.interruptFor(async () => {
      await this.#database.write(async (write) => {
        const link = await readState(write, 'link');
        await writeState(write, 'link', link && { ...link, address, pinnedKey: notice.serverKey });
        // A till that has taken over starts with nothing, and needs all that this one holds.
        if ((await readState(write, 'host'))?.serverKey !== notice.serverKey)
          await startOver(write);
        await writeState(write, 'host', notice);
        await writeState(write, 'hosting', null);
        await writeState(write, 'serverKeys', null);
        write.changed('roster', 'sync', 'session');
      });
      await this.#server.stop();
      if (isHosting) await this.#setServerAside();
    });
    this.#database.environment.log('followedHost', { term: notice.term });
  }
}

/** A notice's addresses are not signed, so none outside the shop's network is tried. */
function addressesIn({ hosts, port }: HostNotice): string[] {
  return hosts.filter(isPrivateHost).map((host) => `http://${host}:${port}`);
}
