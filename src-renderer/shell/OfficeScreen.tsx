import { type ComponentType, type ReactNode, useState } from 'react';
import { type MessageName, t } from '../../src-shared/messages/translate.ts';
import type { Permission } from '../../src-shared/staff/permissions.ts';
import { SchedulesSection } from '../appointments/SchedulesSection.tsx';
import { AuditSection } from '../audit/AuditSection.tsx';
import { BackupsSection } from '../backups/BackupsSection.tsx';
import { CategoriesSection } from '../catalog/CategoriesSection.tsx';
import { DiscountsSection } from '../catalog/DiscountsSection.tsx';
import { FeesSection } from '../catalog/FeesSection.tsx';
import { ItemsSection } from '../catalog/ItemsSection.tsx';
import { OptionGroupsSection } from '../catalog/OptionGroupsSection.tsx';
import { TaxesSection } from '../catalog/TaxesSection.tsx';
import { CustomersSection } from '../customers/CustomersSection.tsx';
import { FilesSection } from '../import/FilesSection.tsx';
import { IntegrationsSection } from '../integrations/IntegrationsSection.tsx';
import { ScreensSection } from '../kitchen/ScreensSection.tsx';
import { StationsSection } from '../kitchen/StationsSection.tsx';
import { PrintersSection } from '../printing/PrintersSection.tsx';
import { ReportsSection } from '../reports/ReportsSection.tsx';
import { BranchesSection } from '../settings/BranchesSection.tsx';
import { CustomFieldsSection } from '../settings/CustomFieldsSection.tsx';
import { PaymentMethodsSection } from '../settings/PaymentMethodsSection.tsx';
import { ReasonsSection } from '../settings/ReasonsSection.tsx';
import { StoreSettings } from '../settings/StoreSettings.tsx';
import { TillSettings } from '../settings/TillSettings.tsx';
import { RolesSection } from '../staff/RolesSection.tsx';
import { StaffSection } from '../staff/StaffSection.tsx';
import { StockSection } from '../stock/StockSection.tsx';
import { SyncDetails } from '../sync/SyncDetails.tsx';
import { useCan, useSession } from '../till/session.ts';

import '../office/office.css';

interface Section {
  name: MessageName<'sections'>;
  permission: Permission;
  content: ComponentType;
  /** A single form, as against a list. */
  isCard?: boolean;
}

const SECTIONS: readonly Section[] = [
  { name: 'items', permission: 'editCatalog', content: ItemsSection },

  { name: 'categories', permission: 'editCatalog', content: CategoriesSection },
  { name: 'optionGroups', permission: 'editCatalog', content: OptionGroupsSection },
  { name: 'stock', permission: 'editStock', content: StockSection },
  { name: 'discounts', permission: 'editCatalog', content: DiscountsSection },
  { name: 'customers', permission: 'editCustomers', content: CustomersSection },
  { name: 'reports', permission: 'seeReports', content: ReportsSection },
  { name: 'files', permission: 'editCatalog', content: FilesSection },
  { name: 'staff', permission: 'editStaff', content: StaffSection },
  { name: 'roles', permission: 'own', content: RolesSection, isCard: true },
  { name: 'reasons', permission: 'editSettings', content: ReasonsSection, isCard: true },
  { name: 'schedules', permission: 'editSchedules', content: SchedulesSection },
  { name: 'audit', permission: 'seeAudit', content: AuditSection },
  { name: 'taxes', permission: 'editSettings', content: TaxesSection },
  { name: 'fees', permission: 'editSettings', content: FeesSection },
  { name: 'paymentMethods', permission: 'editSettings', content: PaymentMethodsSection },
  { name: 'customFields', permission: 'editSettings', content: CustomFieldsSection },
  { name: 'branches', permission: 'editSettings', content: BranchesSection },
  { name: 'store', permission: 'editSettings', content: StoreSettings, isCard: true },
  { name: 'till', permission: 'setUpTill', content: TillSettings, isCard: true },
  { name: 'printer', permission: 'setUpTill', content: PrintersSection },
  { name: 'stations', permission: 'editCatalog', content: StationsSection },
  { name: 'screens', permission: 'setUpTill', content: ScreensSection, isCard: true },
  { name: 'backups', permission: 'manageBackups', content: BackupsSection },
  { name: 'sync', permission: 'manageSync', content: SyncDetails, isCard: true },
  {
    name: 'integrations',
    permission: 'manageIntegrations',
    content: IntegrationsSection,
    isCard: true,
  },
];

export function OfficeScreen(): ReactNode {
  const can = useCan();
  const [chosen, setChosen] = useState<Section | null>(null);
  const { takesAppointments } = useSession().settings;
  const sections = SECTIONS.filter(
    ({ name, permission }) => can(permission) && (name !== 'schedules' || takesAppointments),
  );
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
      <section className="page stack">
        <h2>{t(`sections.${current.name}`)}</h2>
        <div className={current.isCard ? 'card stack' : 'stack'}>
          <current.content />
        </div>
      </section>
    </main>
  );
}
