import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import {
  BAUD_RATES,
  DEFAULT_BAUD_RATE,
  FLOW_CONTROLS,
  type PrinterConnection,
  RAW_PRINTING_PORT,
  TRANSPORTS,
} from '../../src-shared/printing/printer.ts';
import { SelectField, TextField } from '../controls/fields.tsx';
import { WholeNumberField } from '../controls/number-fields.tsx';

export const BLANK_CONNECTIONS: Readonly<
  Record<PrinterConnection['transport'], PrinterConnection>
> = {
  network: { transport: 'network', host: '', port: RAW_PRINTING_PORT },
  device: { transport: 'device', devicePath: '' },
  serial: { transport: 'serial', devicePath: '', baudRate: DEFAULT_BAUD_RATE, flowControl: 'none' },
  system: { transport: 'system', queueName: '' },
};

export function connectionText(connection: PrinterConnection): string {
  if (connection.transport === 'network') return connection.host;
  return connection.transport === 'system' ? connection.queueName : connection.devicePath;
}

interface ConnectionFieldsProps {
  value: PrinterConnection;
  onChange(connection: PrinterConnection): void;
}

export function ConnectionFields({ value, onChange }: ConnectionFieldsProps): ReactNode {
  return (
    <>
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
        {'devicePath' in value && (
          <TextField
            label={t('fields.devicePath')}
            dir="ltr"
            placeholder={value.transport === 'serial' ? 'COM3, /dev/ttyUSB0' : '/dev/usb/lp0'}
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
      {value.transport === 'serial' && (
        <>
          <div className="columns">
            <SelectField
              label={t('fields.baudRate')}
              options={BAUD_RATES.map((rate) => ({ value: rate, label: String(rate) }))}
              value={value.baudRate}
              onChange={(baudRate) => onChange({ ...value, baudRate })}
            />
            <SelectField
              label={t('fields.flowControl')}
              options={FLOW_CONTROLS.map((way) => ({
                value: way,
                label: t(`flowControls.${way}`),
              }))}
              value={value.flowControl}
              onChange={(flowControl) => onChange({ ...value, flowControl })}
            />
          </div>
          <p className="muted small">{t('printer.serialAdvice')}</p>
        </>
      )}
    </>
  );
}
