import type { PrinterProblem } from '../../../src-shared/printing/printer.ts';

/** An open connection to a printer, for one job. Nothing is printed while it is being opened. */
export interface Channel {
  /**
   * If this rejects, any part of the bytes may have been printed, unless the error is
   * `isUntouched`.
   */
  send(bytes: Uint8Array): Promise<void>;
  close(): Promise<void>;
}

export class PrinterFailure extends Error {
  readonly problem: PrinterProblem;
  /** True if it is certain that nothing was printed. */
  readonly isUntouched: boolean;

  constructor(problem: PrinterProblem, isUntouched = false) {
    super(`Printer problem: ${problem}`);
    this.problem = problem;
    this.isUntouched = isUntouched;
  }
}
