import type { PrinterProblem } from '../../../src-shared/printing/printer.ts';

/** A printer that is ready for one job. Until there is one, nothing has been printed. */
export interface Channel {
  /** If this rejects, any part of the bytes may have been printed, unless it says otherwise. */
  send(bytes: Uint8Array): Promise<void>;
  close(): Promise<void>;
}

export class PrinterFailure extends Error {
  readonly problem: PrinterProblem;
  /** It is certain that nothing was printed. */
  readonly isUntouched: boolean;

  constructor(problem: PrinterProblem, isUntouched = false) {
    super(`Printer problem: ${problem}`);
    this.problem = problem;
    this.isUntouched = isUntouched;
  }
}
