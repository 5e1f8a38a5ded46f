import { promisify } from 'node:util';
import koffi from 'koffi';
import { type Channel, PrinterFailure } from './channel.ts';

type SpoolerCall = (...args: unknown[]) => Promise<number>;

koffi.struct('DOC_INFO_1W', {
  pDocName: 'const char16_t *',
  pOutputFile: 'const char16_t *',
  pDatatype: 'const char16_t *',
});

/** Prints through winspool as a RAW document. Each call runs off the main thread, since any can block. */
export async function openWindowsPrinter(queueName: string): Promise<Channel> {
  const library = koffi.load('winspool.drv');
  const call = (prototype: string): SpoolerCall =>
    promisify(library.func(prototype).async) as SpoolerCall;
  const withHandle = (name: string): SpoolerCall => call(`int __stdcall ${name}(void *printer)`);

  const opened: unknown[] = [null];
  const openPrinter = call(
    'int __stdcall OpenPrinterW(const char16_t *name, _Out_ void **printer, void *defaults)',
  );
  if (!(await openPrinter(queueName, opened, null))) throw new PrinterFailure('unreachable');
  const [printer] = opened;

  const send = async (bytes: Uint8Array): Promise<void> => {
    const startDocument = call(
      'uint32_t __stdcall StartDocPrinterW(void *printer, uint32_t level, const DOC_INFO_1W *info)',
    );
    const write = call(
      'int __stdcall WritePrinter(void *printer, const void *bytes, uint32_t count, _Out_ uint32_t *written)',
    );
    const info = { pDocName: 'Evertill', pOutputFile: null, pDatatype: 'RAW' };
    if (!(await startDocument(printer, 1, info))) throw new PrinterFailure('unreachable', true);

    const written = [0];
    await withHandle('StartPagePrinter')(printer);
    await write(printer, bytes, bytes.length, written);
    await withHandle('EndPagePrinter')(printer);
    const hasEnded = await withHandle('EndDocPrinter')(printer);
    if (!hasEnded || written[0] !== bytes.length) throw new PrinterFailure('fault');
  };
  return { send, close: async () => void (await withHandle('ClosePrinter')(printer)) };
}
