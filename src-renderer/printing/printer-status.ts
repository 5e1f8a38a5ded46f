import type { PrinterStatus } from '../../src-shared/printing/printer.ts';
import { useQuery } from '../till/use-query.ts';

export function usePrinterStatus(): PrinterStatus | undefined {
  return useQuery('printing.status', {}, ['printer', 'printJobs']).data;
}
