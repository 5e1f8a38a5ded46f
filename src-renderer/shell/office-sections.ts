import type { ComponentType } from 'react';
import type { Menu } from '../../src-shared/commands/records.ts';
import type { MessageName } from '../../src-shared/messages/translate.ts';
import { hasFeature, hasPayroll } from '../../src-shared/settings/features.ts';
import type { Settings } from '../../src-shared/settings/settings.ts';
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
import { PhonesSection, ScreensSection } from '../kitchen/ScreensSection.tsx';
import { StationsSection } from '../kitchen/StationsSection.tsx';
import { PrintersSection } from '../printing/PrintersSection.tsx';
import { ReportsSection } from '../reports/ReportsSection.tsx';
import { BranchesSection } from '../settings/BranchesSection.tsx';
import { CustomFieldsSection } from '../settings/CustomFieldsSection.tsx';
import { FeaturesSection } from '../settings/FeaturesSection.tsx';
import { PaymentMethodsSection } from '../settings/PaymentMethodsSection.tsx';
import { ReasonsSection } from '../settings/ReasonsSection.tsx';
import { StoreSettings } from '../settings/StoreSettings.tsx';
import { TillSettings } from '../settings/TillSettings.tsx';
import { RolesSection } from '../staff/RolesSection.tsx';
import { StaffSection } from '../staff/StaffSection.tsx';
import { BuyingSection } from '../stock/BuyingSection.tsx';
import { StockSection } from '../stock/StockSection.tsx';
import { SuppliersSection } from '../stock/SuppliersSection.tsx';
import { TransfersSection } from '../stock/TransfersSection.tsx';
import { SyncDetails } from '../sync/SyncDetails.tsx';
import { RoomsSection } from '../tables/RoomsSection.tsx';
import { HoursSection } from '../time-clock/HoursSection.tsx';
import { TipPoolSection } from '../time-clock/TipPoolSection.tsx';

export interface Section {
  name: MessageName<'sections'>;
  permission: Permission;
  content: ComponentType;
  /** A single form, as against a list. */
  isCard?: boolean;
  /** For a section that only some stores have. */
  isUsed?(settings: Settings, menu: Menu): boolean;
}

export const SECTION_GROUPS: ReadonlyArray<{
  name: MessageName<'sectionGroups'>;
  sections: Section[];
}> = [
  {
    name: 'selling',
    sections: [
      { name: 'items', permission: 'editCatalog', content: ItemsSection },
      { name: 'categories', permission: 'editCatalog', content: CategoriesSection },
      { name: 'optionGroups', permission: 'editCatalog', content: OptionGroupsSection },
      { name: 'stock', permission: 'editStock', content: StockSection },
      {
        name: 'buying',
        permission: 'editStock',
        content: BuyingSection,
        isUsed: (settings) => hasFeature(settings, 'buying'),
      },
      {
        name: 'suppliers',
        permission: 'editStock',
        content: SuppliersSection,
        isUsed: (settings) => hasFeature(settings, 'buying'),
      },
      {
        name: 'transfers',
        permission: 'editStock',
        content: TransfersSection,
        isUsed: (_settings, { branches }) => branches.length > 1,
      },
      { name: 'discounts', permission: 'editCatalog', content: DiscountsSection },
      { name: 'files', permission: 'editCatalog', content: FilesSection },
    ],
  },
  {
    name: 'figures',
    sections: [
      { name: 'reports', permission: 'seeReports', content: ReportsSection },
      { name: 'audit', permission: 'seeAudit', content: AuditSection },
    ],
  },
  {
    name: 'people',
    sections: [
      { name: 'customers', permission: 'editCustomers', content: CustomersSection },
      { name: 'staff', permission: 'editStaff', content: StaffSection },
      { name: 'roles', permission: 'own', content: RolesSection, isCard: true },
      {
        name: 'hours',
        permission: 'correctHours',
        content: HoursSection,
        isUsed: (settings) => hasFeature(settings, 'timeClock'),
      },
      {
        name: 'tipPool',
        permission: 'editSettings',
        content: TipPoolSection,
        isCard: true,
        isUsed: (settings) => hasPayroll(settings) && hasFeature(settings, 'tips'),
      },
      {
        name: 'schedules',
        permission: 'editSchedules',
        content: SchedulesSection,
        isUsed: ({ takesAppointments }) => takesAppointments === true,
      },
    ],
  },
  {
    name: 'business',
    sections: [
      { name: 'store', permission: 'editSettings', content: StoreSettings, isCard: true },
      { name: 'features', permission: 'editSettings', content: FeaturesSection, isCard: true },
      {
        name: 'rooms',
        permission: 'editCatalog',
        content: RoomsSection,
        isUsed: (settings) => hasFeature(settings, 'tables'),
      },
      { name: 'taxes', permission: 'editSettings', content: TaxesSection },
      {
        name: 'fees',
        permission: 'editSettings',
        content: FeesSection,
        isUsed: (settings) => hasFeature(settings, 'serviceCharges'),
      },
      { name: 'paymentMethods', permission: 'editSettings', content: PaymentMethodsSection },
      { name: 'reasons', permission: 'editSettings', content: ReasonsSection, isCard: true },
      { name: 'customFields', permission: 'editSettings', content: CustomFieldsSection },
      { name: 'branches', permission: 'editSettings', content: BranchesSection },
    ],
  },
  {
    name: 'devices',
    sections: [
      { name: 'till', permission: 'setUpTill', content: TillSettings, isCard: true },
      { name: 'printer', permission: 'setUpTill', content: PrintersSection },
      {
        name: 'stations',
        permission: 'editCatalog',
        content: StationsSection,
        isUsed: (settings) => hasFeature(settings, 'kitchen'),
      },
      {
        name: 'screens',
        permission: 'setUpTill',
        content: ScreensSection,
        isCard: true,
        isUsed: (settings) => hasFeature(settings, 'kitchen'),
      },
      {
        name: 'phones',
        permission: 'setUpTill',
        content: PhonesSection,
        isCard: true,
        isUsed: (settings) => hasFeature(settings, 'tables'),
      },
      { name: 'backups', permission: 'manageBackups', content: BackupsSection },
      { name: 'sync', permission: 'manageSync', content: SyncDetails, isCard: true },
      {
        name: 'integrations',
        permission: 'manageIntegrations',
        content: IntegrationsSection,
        isCard: true,
      },
    ],
  },
];
