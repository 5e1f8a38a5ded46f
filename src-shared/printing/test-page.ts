import { t } from '../messages/translate.ts';
import { RULE, textRows } from './blocks.ts';
import type { Block } from './document.ts';

export function testPageBlocks(printerName: string): Block[] {
  return [
    { type: 'logo' },
    { type: 'centred', text: t('printer.testTitle'), bold: true, large: true },
    { type: 'centred', text: printerName },
    RULE,
    { type: 'row', label: '|<', amount: '>|' },
    ...textRows(['€ £ ø å é ñ ü Ж Ω', 'قهوة קפה กาแฟ 咖啡']),
    RULE,
    { type: 'barcode', value: 'TEST-0001' },
    { type: 'qr', value: 'Evertill' },
    ...textRows([t('printer.testAdvice')]),
  ];
}
