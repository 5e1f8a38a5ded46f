import { type Role, ROLES } from './staff.ts';

/** The lowest role that has each permission. The till and the server both read this table. */
const LEAST_ROLE = {
  sell: 'staff',
  editCustomers: 'staff',
  runShift: 'staff',
  moveOrders: 'manager',
  overridePrice: 'manager',
  voidSent: 'manager',
  requestRefund: 'manager',
  openDrawer: 'manager',
  seeTakings: 'manager',
  closeOthersShift: 'manager',
  trustCustomers: 'manager',
  reviewFlags: 'manager',
  editCatalog: 'manager',
  editStock: 'manager',
  setUpTill: 'manager',
  manageSync: 'manager',
  seeAudit: 'manager',
  seeReports: 'manager',
  editSchedules: 'manager',
  manageBackups: 'manager',
  approveRefund: 'admin',
  issueCredit: 'admin',
  eraseCustomers: 'admin',
  exportCustomers: 'admin',
  editStaff: 'admin',
  editSettings: 'admin',
  archiveOrders: 'admin',
  manageIntegrations: 'admin',
  own: 'owner',
} as const satisfies Record<string, Role>;

export type Permission = keyof typeof LEAST_ROLE;

/** Another person can approve these with their PIN. For any other permission, they must sign in. */
const APPROVABLE: ReadonlySet<Permission> = new Set([
  'moveOrders',
  'overridePrice',
  'voidSent',
  'requestRefund',
  'approveRefund',
  'issueCredit',
  'openDrawer',
  'seeTakings',
  'trustCustomers',
  'reviewFlags',
  'eraseCustomers',
]);

export function isAtLeast(role: Role, least: Role): boolean {
  return ROLES.indexOf(role) >= ROLES.indexOf(least);
}

export function can(role: Role, permission: Permission): boolean {
  return isAtLeast(role, LEAST_ROLE[permission]);
}

export function isApprovable(permission: Permission): boolean {
  return APPROVABLE.has(permission);
}

export function leastRoleFor(permission: Permission): Role {
  return LEAST_ROLE[permission];
}
