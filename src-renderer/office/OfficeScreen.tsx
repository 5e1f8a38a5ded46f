import { type ComponentType, type ReactNode, useState } from 'react';
import type { office } from '../../src-shared/messages/en/office.ts';
import { t } from '../../src-shared/messages/translate.ts';
import type { Permission } from '../../src-shared/staff/permissions.ts';
import { CategoriesSection } from '../catalog/CategoriesSection.tsx';
import { ItemsSection } from '../catalog/ItemsSection.tsx';
import { OptionGroupsSection } from '../catalog/OptionGroupsSection.tsx';
import { TaxesSection } from '../catalog/TaxesSection.tsx';
import { CustomersSection } from '../customers/CustomersSection.tsx';
import { PrinterSettings } from '../printing/PrinterSettings.tsx';
import { StoreSettings } from '../settings/StoreSettings.tsx';
import { StaffSection } from '../staff/StaffSection.tsx';
import { SyncDetails } from '../sync/SyncDetails.tsx';
import { useCan } from '../till/session.ts';
import './office.css';

interface Section {
  name: keyof typeof office.sections;
  permission: Permission;
  content: ComponentType;
  /** A single form, as against a list. */
  isCard?: boolean;
}

const SECTIONS: readonly Section[] = [
  { name: 'items', permission: 'editCatalog', content: ItemsSection },
  { name: 'categories', permission: 'editCatalog', content: CategoriesSection },
  { name: 'optionGroups', permission: 'editCatalog', content: OptionGroupsSection },
  { name: 'customers', permission: 'editCustomers', content: CustomersSection },
  { name: 'staff', permission: 'editStaff', content: StaffSection },
  { name: 'taxes', permission: 'editSettings', content: TaxesSection },
  { name: 'store', permission: 'editSettings', content: StoreSettings, isCard: true },
  { name: 'printer', permission: 'setUpPrinter', content: PrinterSettings, isCard: true },
  { name: 'sync', permission: 'manageSync', content: SyncDetails, isCard: true },
];

export function OfficeScreen(): ReactNode {
  const can = useCan();
  const [chosen, setChosen] = useState<Section | null>(null);
  const sections = SECTIONS.filter((section) => can(section.permission));
  const current = sections.find((section) => section === chosen) ?? sections[0];
  if (!current) return null;

  return (
    <main className="office">
      <nav aria-label={t('screens.office')}>
        {sections.map((section) => (
          <button
            key={section.name}
            type="button"
            aria-current={section === current ? 'page' : undefined}
            onClick={() => setChosen(section)}
          >
            {t(`sections.${section.name}`)}
          </button>
        ))}
      </nav>
      <section className="office-section stack">
        <h2>{t(`sections.${current.name}`)}</h2>
        <div className={current.isCard ? 'card stack' : 'stack'}>
          <current.content />
        </div>
      </section>
    </main>
  );
}
