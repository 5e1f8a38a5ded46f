import { expect, test } from 'vitest';
import { tidyConnection } from '../../src-shared/printing/printer.ts';

test.each([
  ['192.168.1.50', '192.168.1.50', 9100],
  ['192.168.001.050', '192.168.1.50', 9100],
  [' 192.168.1.50:9101 ', '192.168.1.50', 9101],
  ['١٩٢.١٦٨.١.٥٠', '192.168.1.50', 9100],
  ['printer-007.local:9102', 'printer-007.local', 9102],
  ['fe80::1', 'fe80::1', 9100],
  ['::1', '::1', 9100],
])('the address “%s” is the host %s and the port %i', (typed, host, port) => {
  const connection = { transport: 'network', host: typed, port: 9100 };
  expect(tidyConnection(connection)).toEqual({ transport: 'network', host, port });
});
