import type { PrinterStatus } from '../../src-shared/printing/printer.ts';
import { useQuery } from '../till/use-query.ts';

export function usePrinters(): PrinterStatus[] | undefined {
  return useQuery('printing.status', {}, ['printers', 'printJobs']).data;
}
