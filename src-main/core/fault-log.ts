import { messageOf, systemCodeOf } from '../../src-shared/contracts/refusal.ts';

const MAX_FAULTS = 20;
const MAX_FRAMES = 8;

interface Fault {
  at: string;
  kind: string;
  code: string;
  frames: string[];
}

/** The latest bugs: their kind and where in the code. A message can hold anything, so none is kept. */
export class FaultLog {
  recent: Fault[] = [];

  note(error: unknown, nowMs: number): void {
    const stack = error instanceof Error ? (error.stack ?? '') : '';
    const frames =
      stack.replace(messageOf(error), '').match(/(?<=^ +at .*[\\/])[\w.-]+\.[jt]s:\d+/gm) ?? [];
    const fault = {
      at: new Date(nowMs).toISOString(),
      kind: error instanceof Error ? error.constructor.name : typeof error,
      code: /^\w{0,40}$/.exec(systemCodeOf(error))?.[0] ?? '',
      frames: frames.slice(0, MAX_FRAMES),
    };
    this.recent = [...this.recent, fault].slice(-MAX_FAULTS);
  }
}
