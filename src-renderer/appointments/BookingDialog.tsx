import { Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import {
  isBookable,
  MAX_BOOKED_SERVICES,
  priceWith,
  providersOf,
} from '../../src-shared/appointments/services.ts';
import { optionGroupsOf } from '../../src-shared/carts/item-pick.ts';
import { chosenOptions } from '../../src-shared/carts/options.ts';
import { type Item, localName } from '../../src-shared/catalog/catalog.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { sumMinor } from '../../src-shared/money/minor.ts';
import { OptionChoice, VariantChoice } from '../catalog/Choices.tsx';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { SelectField, TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { IconButton } from '../controls/IconButton.tsx';
import { MoneyField } from '../controls/number-fields.tsx';
import { CustomerField } from '../customers/CustomerField.tsx';
import { runApproved } from '../till/approval.ts';
import { useMoney, useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { WantedProvider } from './ProviderFields.tsx';
import { chosenSlot, requireStart, SlotPicker, useSlots, type When } from './SlotPicker.tsx';

export interface BookingStart {
  day: string;
  staffId?: string;
  time?: string;
}

interface BookingDialogProps {
  start: BookingStart;
  onBooked(orderId: string, day: string): void;
  onClose(): void;
}

interface Wanted {
  key: string;
  item: Item;
  variantId: string;
  choiceIds: string[];
  staffId: string | null;
  priceMinor: number;
}

const MAX_SERVICES = 1000;

export function BookingDialog(props: BookingDialogProps): ReactNode {
  const { data: items } = useQuery('catalog.items', { onlyServices: true, limit: MAX_SERVICES }, [
    'items',
  ]);
  const services = items?.filter(isBookable);
  if (!services) return null;
  if (services.length > 0) return <BookingForm services={services} {...props} />;
  return (
    <Dialog title={t('calendar.new')} size="small" onClose={props.onClose}>
      <p>{t('calendar.noServices')}</p>
    </Dialog>
  );
}

function BookingForm({
  services,
  start,
  onBooked,
  onClose,
}: BookingDialogProps & { services: Item[] }): ReactNode {
  const { staff, menu } = useSession();
  const money = useMoney();
  const canDo = (item: Item, staffId: string | null | undefined): boolean =>
    providersOf(item, staff).some(({ id }) => id === staffId);
  const wantedOf = (item: Item, staffId: string | null = null): Wanted => ({
    key: crypto.randomUUID(),
    item,
    variantId: item.variants[0]?.id ?? '',
    choiceIds: [],
    staffId: canDo(item, staffId) ? staffId : null,
    priceMinor: Number.NaN,
  });
  const likely = services.find((item) => canDo(item, start.staffId)) ?? (services[0] as Item);
  const [orderId] = useState(() => crypto.randomUUID());
  const [wanted, setWanted] = useState(() => [wantedOf(likely, start.staffId)]);
  const [when, setWhen] = useState<When>({ day: start.day, time: start.time });
  const [customerId, setCustomerId] = useState<string | null>(null);
  const [note, setNote] = useState('');
  const found = useSlots(
    when.day,
    wanted.map(({ item, staffId }) => ({ itemId: item.id, staffId })),
  );
  const slot = chosenSlot(found, when);

  const book = async (): Promise<void> => {
    if (!customerId) throw new Error(t('calendar.chooseCustomer'));
    const asked = wanted.map(({ item, variantId, choiceIds, staffId, priceMinor }) => ({
      itemId: item.id,
      variantId,
      choiceIds,
      staffId,
      priceMinor: item.isOpenPrice ? priceMinor : undefined,
    }));
    await runApproved('appointments.book', {
      orderId,
      customerId,
      services: asked,
      start: requireStart(slot),
      note,
    });
    onBooked(orderId, when.day);
  };
  const termsAt = (position: number): string => {
    const { item, variantId, choiceIds } = wanted[position] as Wanted;
    const [assignment, variant] = [
      slot?.assignments[position],
      item.variants.find(({ id }) => id === variantId),
    ];
    if (!assignment || !variant) return '';
    const names = assignment.providerIds
      .map((staffId) => staff.find(({ id }) => id === staffId)?.name)
      .join(', ');
    const extrasMinor = sumMinor(
      chosenOptions(optionGroupsOf(item, menu.optionGroups), choiceIds),
      (option) => option.priceMinor,
    );
    const price = item.isOpenPrice
      ? []
      : [money(priceWith(item, variant, assignment.providerIds) + extrasMinor)];
    return [names, t('calendar.minutes', { number: assignment.minutes }), ...price].join(' · ');
  };

  return (
    <FormDialog
      title={t('calendar.new')}
      size="large"
      submitLabel={t('calendar.book')}
      onSubmit={book}
      onClose={onClose}
    >
      <div className="columns">
        <CustomerField value={customerId} onChange={setCustomerId} />
        <TextField label={t('fields.note')} value={note} onChange={setNote} />
      </div>
      {wanted.map((row, position) => (
        <ServiceRow
          key={row.key}
          row={row}
          services={services}
          terms={termsAt(position)}
          onItem={(item) =>
            setWanted(wanted.with(position, { ...wantedOf(item, row.staffId), key: row.key }))
          }
          onChange={(changes) => setWanted(wanted.with(position, { ...row, ...changes }))}
          onRemove={wanted.length > 1 ? () => setWanted(wanted.toSpliced(position, 1)) : undefined}
        />
      ))}
      {wanted.length < MAX_BOOKED_SERVICES && (
        <div>
          <Button
            className="quiet"
            icon={Plus}
            onClick={() => setWanted([...wanted, wantedOf(likely, wanted.at(-1)?.staffId)])}
          >
            {t('calendar.addService')}
          </Button>
        </div>
      )}
      <SlotPicker found={found} value={when} onChange={setWhen} />
    </FormDialog>
  );
}

interface ServiceRowProps {
  row: Wanted;
  services: Item[];
  terms: string;
  onItem(item: Item): void;
  onChange(changes: Partial<Wanted>): void;
  onRemove?: () => void;
}

function ServiceRow({
  row,
  services,
  terms,
  onItem,
  onChange,
  onRemove,
}: ServiceRowProps): ReactNode {
  const { menu, settings } = useSession();
  const { item } = row;
  return (
    <div className="booked-service stack">
      <div className="row">
        <SelectField
          label={t('calendar.service')}
          options={services.map((each) => ({ value: each.id, label: localName(each) }))}
          value={item.id}
          onChange={(itemId) => onItem(services.find(({ id }) => id === itemId) ?? item)}
        />
        <WantedProvider
          item={item}
          value={row.staffId}
          onChange={(staffId) => onChange({ staffId })}
        />
        {item.isOpenPrice && (
          <MoneyField
            label={t('fields.priceMinor')}
            money={settings}
            value={row.priceMinor}
            onChange={(priceMinor) => onChange({ priceMinor })}
          />
        )}
        {onRemove && <IconButton icon={Trash2} label={t('actions.removeRow')} onClick={onRemove} />}
      </div>
      <VariantChoice
        item={item}
        value={row.variantId}
        onChange={(variantId) => onChange({ variantId })}
      />
      {optionGroupsOf(item, menu.optionGroups).map((group) => (
        <OptionChoice
          key={group.id}
          group={group}
          value={row.choiceIds}
          onChange={(choiceIds) => onChange({ choiceIds })}
        />
      ))}
      <p className="muted small">{terms || t('calendar.chooseTime')}</p>
    </div>
  );
}
