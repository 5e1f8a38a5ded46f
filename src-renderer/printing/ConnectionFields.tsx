import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { type PrinterConnection, TRANSPORTS } from '../../src-shared/printing/printer.ts';
import { SelectField, TextField } from '../controls/fields.tsx';
import { WholeNumberField } from '../controls/number-fields.tsx';

export const BLANK_CONNECTIONS: Readonly<
  Record<PrinterConnection['transport'], PrinterConnection>
> = {
  network: { transport: 'network', host: '', port: 9100 },
  device: { transport: 'device', devicePath: '' },
  system: { transport: 'system', queueName: '' },
};

export function connectionText(connection: PrinterConnection): string {
  if (connection.transport === 'network') return connection.host;
  return connection.transport === 'device' ? connection.devicePath : connection.queueName;
}

interface ConnectionFieldsProps {
  value: PrinterConnection;
  onChange(connection: PrinterConnection): void;
}

export function ConnectionFields({ value, onChange }: ConnectionFieldsProps): ReactNode {
  return (
    <div className="columns">
      <SelectField
        label={t('printer.connection')}
        options={TRANSPORTS.map((transport) => ({
          value: transport,
          label: t(`transports.${transport}`),
        }))}
        value={value.transport}
        onChange={(transport) => onChange(BLANK_CONNECTIONS[transport])}
      />
      {value.transport === 'network' && (
        <>
          <TextField
            label={t('fields.host')}
            dir="ltr"
            placeholder="192.168.1.50"
            required
            value={value.host}
            onChange={(host) => onChange({ ...value, host })}
          />
          <WholeNumberField
            label={t('fields.port')}
            value={value.port}
            onChange={(port) => onChange({ ...value, port })}
          />
        </>
      )}
      {value.transport === 'device' && (
        <TextField
          label={t('fields.devicePath')}
          dir="ltr"
          placeholder="/dev/usb/lp0"
          required
          value={value.devicePath}
          onChange={(devicePath) => onChange({ ...value, devicePath })}
        />
      )}
      {value.transport === 'system' && (
        <TextField
          label={t('fields.queueName')}
          required
          value={value.queueName}
          onChange={(queueName) => onChange({ ...value, queueName })}
        />
      )}
    </div>
  );
}
