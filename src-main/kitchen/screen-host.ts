import { Turns } from '../../src-shared/contracts/turns.ts';
import { TillDatabase } from '../core/till-database.ts';
import { readState, writeState } from '../core/till-state.ts';
import { onFreePort, ownAddresses } from '../network/local-network.ts';
import type { ScreenServer, ScreenServing } from './screen-server.ts';

/**
 * Starts and stops serving screens on the shop's network. It is off until a manager switches it on.
 */
export class ScreenHost {
  readonly #database: TillDatabase;
  readonly #serving: ScreenServing;
  #server: ScreenServer | null = null;
  readonly #turns = new Turns();

  constructor(database: TillDatabase, serving: ScreenServing) {
    this.#database = database;
    this.#serving = serving;
  }

  get isRunning(): boolean {
    return this.#server !== null;
  }

  /**
   * Starts serving again, on the port that the tablets know. If that fails, the till still sells.
   */
  async resume(): Promise<void> {
    const state = await readState(this.#database, 'screenHost');
    if (state?.isOn) await this.#start(state.port).catch(this.#database.environment.report);
  }

  /** Switches run one at a time, so that a double tap starts only one server. */
  switch(isOn: boolean): Promise<void> {
    return this.#turns.take(() => this.#switchNow(isOn));
  }

  urls(): string[] {
    const port = this.#server?.port;
    return port
      ? ownAddresses(this.#database.environment.network).map((host) => `http://${host}:${port}/`)
      : [];
  }

  async stop(): Promise<void> {
    await this.#server?.close();
    this.#server = null;
  }

  async #switchNow(isOn: boolean): Promise<void> {
    const known = await readState(this.#database, 'screenHost');
    const wantedPort = known?.port ?? this.#database.environment.network.screenPort;
    if (!isOn) await this.stop();
    else if (!this.#server) await onFreePort(wantedPort, (port) => this.#start(port));

    await this.#database.write(async (write) => {
      await writeState(write, 'screenHost', { isOn, port: this.#server?.port ?? wantedPort });
      write.changed('screens');
    });
  }

  async #start(port: number): Promise<void> {
    const { startScreenServer } = await import('./screen-server.ts');
    this.#server = await startScreenServer(this.#database, { port, ...this.#serving });
  }
}
