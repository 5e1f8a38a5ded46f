import { type ClockStatus, type Doubt, EARLIEST_MS } from '../../src-shared/clock/clock-status.ts';
import { MINUTE_MS } from '../../src-shared/settings/durations.ts';
import { type ClockMemory, readClockMemory, writeClockMemory } from './clock-memory.ts';
import type { ComputerClock } from './computer-clock.ts';
import { agree, canFollow, judgeStart } from './plausibility.ts';

const WATCH_MS = 5000;
const REMEMBER_EVERY_MS = 5 * MINUTE_MS;

/** A time, and the steady clock's reading at that time. Together they give the time at any other. */
interface Mark {
  atMs: number;
  steadyMs: number;
}

export interface TillClockOptions {
  dataDir: string;
  computer: ComputerClock;
  /** Called when the till starts or stops doubting the date, or its offset changes. */
  onChange(doubt: Doubt | null): void;
  report(error: unknown): void;
}

/**
 * The till's time. It is the computer's, plus an offset if that is known to be wrong. It never
 * follows a jump unless a person, or a second clock, confirms it.
 */
export class TillClock {
  readonly #options: TillClockOptions;
  readonly #computer: ComputerClock;
  #watch: NodeJS.Timeout | null = null;
  /** What the computer's clock said when the till started. */
  readonly #wallAtStart: Mark;
  /** What the file holds. Null until some time has been trusted. */
  #memory: ClockMemory | null;
  #mark: Mark;
  /** False while the mark is only a guess, because nobody knows how long the computer was off. */
  #isMarkExact = true;
  #offsetMs: number;
  #doubt: Doubt | null = null;
  #server: ClockMemory['server'];
  /** The server's latest time, if it has answered since this till started. */
  #heard: Mark | null = null;
  #isOwnServer = (): boolean => false;

  constructor(options: TillClockOptions) {
    const { computer, dataDir } = options;
    const memory = readClockMemory(dataDir);
    this.#options = options;
    this.#computer = computer;
    this.#wallAtStart = this.#markOf(computer.wallMs());
    this.#memory = memory;
    this.#offsetMs = memory?.offsetMs ?? 0;
    this.#server = memory?.server ?? null;
    this.#mark = this.#markOf(memory?.trustedMs ?? computer.builtAtMs);

    if (memory?.bootId && memory.bootId === computer.bootId()) {
      // Only the till was restarted, so the steady clock has kept the time meanwhile.
      this.#mark = { atMs: memory.trustedMs, steadyMs: memory.steadyMs };
    } else {
      this.#startAfterBoot();
    }
    if (memory?.doubt === 'server') this.#doubt ??= 'server';
  }

  /** Watches for jumps, and keeps the file up to date away from any sale's path. */
  start(): void {
    this.#watch = setInterval(() => this.#rememberIfDue(), WATCH_MS).unref();
    this.nowMs();
    this.#remember();
  }

  stop(): void {
    // The folder may be gone, or another till's, by the time of a second call.
    if (!this.#watch) return;
    clearInterval(this.#watch);
    this.#watch = null;
    this.nowMs();
    this.#remember();
  }

  /** The till's time, or its best guess while it is in doubt. */
  nowMs(): number {
    const wallMs = this.#computer.wallMs();
    const expectedMs = this.#timeBy(this.#mark);
    if (!this.#isMarkExact) {
      this.#judgeAgain(wallMs);
    } else if (agree(wallMs + this.#offsetMs, expectedMs)) {
      this.#mark = this.#markOf(wallMs + this.#offsetMs);
      if (this.#doubt === 'changed') this.#trust(this.#mark.atMs);
    } else {
      this.#meetJump(wallMs, expectedMs);
    }
    return this.#doubt ? this.#timeBy(this.#mark) : this.#mark.atMs;
  }

  /** Why the date must be asked for, as of the latest `nowMs`. */
  get doubt(): Doubt | null {
    return this.#doubt;
  }

  status(): ClockStatus {
    const nowMs = this.nowMs();
    const wallMs = this.#computer.wallMs();
    const serverMs = this.#heard && this.#timeBy(this.#heard);
    return {
      doubt: this.#doubt,
      now: new Date(nowMs).toISOString(),
      correctionMs: this.#doubt ? nowMs - wallMs : this.#offsetMs,
      serverNow: serverMs && !agree(serverMs, wallMs) ? new Date(serverMs).toISOString() : null,
    };
  }

  computerMs(): number {
    return this.#computer.wallMs();
  }

  /** Takes a person's word for the time, even against the server's. */
  set(atMs: number): void {
    if (this.#heard) {
      const saidMs = this.#timeBy(this.#heard);
      this.#server = { saidMs, aheadMs: saidMs - atMs };
    }
    this.#trust(atMs);
  }

  /** A server that runs inside this till has no clock of its own, so it can confirm nothing. */
  ignoreServerWhile(isOwnServer: () => boolean): void {
    this.#isOwnServer = isOwnServer;
  }

  /** The time for a server inside this till. Other tills must not take a guess for the truth. */
  hostedServerMs(): number {
    const nowMs = this.nowMs();
    return this.#isMarkExact ? nowMs : this.#computer.wallMs();
  }

  hearServer(serverMs: number): void {
    if (serverMs < EARLIEST_MS || this.#isOwnServer()) return;
    const verdict = this.#judgeServer(serverMs, this.nowMs());
    const wasRight = this.#server && agree(this.#server.aheadMs, 0);
    this.#heard = this.#markOf(serverMs);
    if (verdict === 'unclear') {
      this.#ask(this.#doubt ?? 'server');
      return;
    }
    const aheadMs = verdict === 'right' ? 0 : serverMs - this.#timeBy(this.#mark);
    this.#server = { saidMs: serverMs, aheadMs };
    if (verdict === 'right' && (this.#doubt || !agree(serverMs, this.#mark.atMs)))
      this.#trust(serverMs);
    else if (wasRight !== (verdict === 'right')) this.#remember();
  }

  #judgeServer(serverMs: number, nowMs: number): 'right' | 'wrong' | 'unclear' {
    const known = this.#server;
    const wasWrong = known !== null && !agree(known.aheadMs, 0);
    const agreesWithComputer = agree(serverMs, this.#computer.wallMs());

    if (!this.#isMarkExact) {
      const fitsMemory = !this.#memory || canFollow(this.#memory.trustedMs, serverMs);
      return !wasWrong && (agreesWithComputer || fitsMemory) ? 'right' : 'unclear';
    }
    if (agree(serverMs, nowMs)) return 'right';
    if (this.#doubt) return 'unclear';
    // The server has kept steady time, so it is the till that has drifted or was told otherwise.
    if (this.#heard && agree(serverMs, this.#timeBy(this.#heard)))
      return wasWrong ? 'wrong' : 'right';
    if (wasWrong && agree(serverMs - nowMs, known.aheadMs)) return 'wrong';
    // Two clocks against the till may mean that both were put right, or that both were misled.
    if (agreesWithComputer) return 'unclear';
    const hasJumped = this.#heard !== null || (known && !canFollow(known.saidMs, serverMs));
    return hasJumped ? 'wrong' : 'unclear';
  }

  #startAfterBoot(): void {
    const wallMs = this.#computer.wallMs();
    // Switching the computer off and on again does not answer the question.
    const verdict =
      this.#memory?.doubt === 'changed'
        ? 'changed'
        : judgeStart(this.#memory, wallMs, this.#computer.builtAtMs);
    if (typeof verdict === 'number') {
      this.#offsetMs = verdict;
      this.#mark = this.#markOf(wallMs + verdict);
    } else {
      this.#doubt = verdict;
      this.#isMarkExact = false;
    }
  }

  /** The network often puts a clock right soon after the computer has started. */
  #judgeAgain(wallMs: number): void {
    const verdict = judgeStart(this.#memory, wallMs, this.#computer.builtAtMs);
    // A clock that is behind must not win trust merely by running on until it catches up.
    if (verdict === 0 && !agree(wallMs, this.#timeBy(this.#wallAtStart))) this.#trust(wallMs);
  }

  #meetJump(wallMs: number, expectedMs: number): void {
    if (this.#doubt === 'server') return;
    const isPutRight = agree(wallMs, expectedMs);
    if (isPutRight || this.#isBackedByServer(wallMs, expectedMs)) this.#trust(expectedMs);
    else this.#ask('changed');
  }

  #isBackedByServer(wallMs: number, expectedMs: number): boolean {
    const server = this.#server;
    if (!server || !agree(server.aheadMs, 0) || !canFollow(server.saidMs, expectedMs)) return false;
    // Until the server answers again, a jump to a believable time may be a correction.
    return this.#heard !== null || !canFollow(server.saidMs, wallMs);
  }

  #trust(atMs: number): void {
    const wallMs = this.#computer.wallMs();
    this.#offsetMs = agree(atMs, wallMs) ? 0 : atMs - wallMs;
    this.#mark = this.#markOf(wallMs + this.#offsetMs);
    this.#isMarkExact = true;
    this.#doubt = null;
    this.#remember();
    this.#options.onChange(null);
  }

  #ask(doubt: Doubt): void {
    if (doubt === this.#doubt) return;
    this.#doubt = doubt;
    this.#remember();
    this.#options.onChange(doubt);
  }

  #rememberIfDue(): void {
    if (this.nowMs() - (this.#memory?.trustedMs ?? 0) >= REMEMBER_EVERY_MS) this.#remember();
  }

  #remember(): void {
    if (!this.#isMarkExact) return;
    const { atMs: trustedMs, steadyMs } = this.#markOf(this.#timeBy(this.#mark));
    this.#memory = {
      trustedMs,
      steadyMs,
      bootId: this.#computer.bootId(),
      offsetMs: this.#offsetMs,
      builtAtMs: this.#computer.builtAtMs,
      server: this.#server,
      doubt: this.#doubt,
    };
    try {
      writeClockMemory(this.#options.dataDir, this.#memory);
    } catch (error) {
      // The till can still sell. At worst it asks for the date at its next start.
      this.#options.report(error);
    }
  }

  #markOf(atMs: number): Mark {
    return { atMs, steadyMs: this.#computer.steadyMs() };
  }

  #timeBy({ atMs, steadyMs }: Mark): number {
    return atMs + this.#computer.steadyMs() - steadyMs;
  }
}
