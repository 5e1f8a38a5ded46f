import { promisify } from 'node:util';
import koffi from 'koffi';
import { type Channel, PrinterFailure } from './channel.ts';

koffi.struct('DOC_INFO_1W', {
  pDocName: 'const char16_t *',
  pOutputFile: 'const char16_t *',
  pDatatype: 'const char16_t *',
});

/** The parameters of each winspool function that the till calls. All return zero on failure. */
const PARAMETERS = {
  OpenPrinterW: 'const char16_t *name, _Out_ void **printer, void *defaults',
  GetPrinterDriverW:
    'void *printer, const char16_t *environment, uint32_t level, _Out_ uint8_t *info, uint32_t size, _Out_ uint32_t *needed',
  StartDocPrinterW: 'void *printer, uint32_t level, const DOC_INFO_1W *info',
  StartPagePrinter: 'void *printer',
  WritePrinter: 'void *printer, const void *bytes, uint32_t count, _Out_ uint32_t *written',
  EndPagePrinter: 'void *printer',
  EndDocPrinter: 'void *printer',
  AbortPrinter: 'void *printer',
  ClosePrinter: 'void *printer',
};

/** Each call runs off the main thread, since any of them can block. */
function call(name: keyof typeof PARAMETERS, ...values: unknown[]): Promise<number> {
  const found = koffi.load('winspool.drv').func(`int __stdcall ${name}(${PARAMETERS[name]})`);
  return (promisify(found.async) as (...values: unknown[]) => Promise<number>)(...values);
}

const DRIVER_INFO_LEVEL = 2;
const FIRST_XPS_DRIVER_VERSION = 4;

/**
 * A version 4 driver turns a RAW job into an empty one. It passes bytes through only as XPS_PASS.
 */
async function rawDataTypeOf(printer: unknown): Promise<'RAW' | 'XPS_PASS'> {
  const needed = [0];
  await call('GetPrinterDriverW', printer, null, DRIVER_INFO_LEVEL, null, 0, needed);
  const info = Buffer.alloc(needed[0] ?? 0);
  const isKnown =
    info.length > 0 &&
    (await call('GetPrinterDriverW', printer, null, DRIVER_INFO_LEVEL, info, info.length, needed));
  // The version is the first field of DRIVER_INFO_2.
  return isKnown && info.readUInt32LE(0) >= FIRST_XPS_DRIVER_VERSION ? 'XPS_PASS' : 'RAW';
}

async function send(printer: unknown, bytes: Uint8Array): Promise<void> {
  const info = { pDocName: 'Evertill', pOutputFile: null, pDatatype: await rawDataTypeOf(printer) };
  if (!(await call('StartDocPrinterW', printer, 1, info)))
    throw new PrinterFailure('unreachable', true);

  const written = [0];
  const isWhole =
    (await call('StartPagePrinter', printer)) &&
    (await call('WritePrinter', printer, bytes, bytes.length, written)) &&
    written[0] === bytes.length &&
    (await call('EndPagePrinter', printer));
  // An incomplete job is aborted, because ending it normally would print the part that was written.
  if (!isWhole) await call('AbortPrinter', printer);
  if (!isWhole || !(await call('EndDocPrinter', printer))) throw new PrinterFailure('fault');
}

/** Hands the bytes, unchanged, to a printer that is installed in Windows. */
export async function openWindowsPrinter(queueName: string): Promise<Channel> {
  const opened: unknown[] = [null];
  if (!(await call('OpenPrinterW', queueName, opened, null)))
    throw new PrinterFailure('unreachable');
  const [printer] = opened;
  return {
    send: (bytes) => send(printer, bytes),
    close: async () => void (await call('ClosePrinter', printer)),
  };
}
