import { Refusal } from '../contracts/refusal.ts';
import { t } from '../messages/translate.ts';
import type { Limit, Roles } from '../settings/roles.ts';
import { type Role, ROLES } from './staff.ts';

/** The lowest role that has each permission, unless the owner has changed it. */
const LEAST_ROLE = {
  sell: 'staff',
  editCustomers: 'staff',
  runShift: 'staff',
  giveDiscounts: 'staff',
  removeLines: 'staff',
  spendCredit: 'staff',
  moveLines: 'staff',
  takeOverTables: 'manager',
  correctHours: 'manager',
  moveOrders: 'manager',
  overridePrice: 'manager',
  voidSent: 'manager',
  amendBills: 'manager',
  writeOff: 'manager',
  correctPayments: 'manager',
  enterTips: 'manager',
  returnWithoutReceipt: 'manager',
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
  refundOtherWay: 'admin',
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

/** Everyone can sell, and only an owner can do an owner's work. */
export type EditablePermission = Exclude<Permission, 'sell' | 'own'>;

export function isEditable(permission: Permission): permission is EditablePermission {
  return permission !== 'sell' && permission !== 'own';
}

export const PERMISSIONS = Object.keys(LEAST_ROLE) as Permission[];

/** Another person can approve these with their PIN. For any other permission, they must sign in. */
const APPROVABLE: ReadonlySet<Permission> = new Set([
  'runShift',
  'giveDiscounts',
  'removeLines',
  'spendCredit',
  'moveLines',
  'takeOverTables',
  'amendBills',
  'writeOff',
  'correctPayments',
  'enterTips',
  'returnWithoutReceipt',
  'refundOtherWay',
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

/** `roles` holds the owner's changes. Without them, each role has its standard rights. */
export function can(role: Role, permission: Permission, roles: Roles | undefined): boolean {
  const chosen = role === 'owner' ? undefined : roles?.[role]?.permissions[permission];
  if (chosen !== undefined && isEditable(permission)) return chosen;
  return isAtLeast(role, LEAST_ROLE[permission]);
}

/** What an action asks of whoever does it. `extent` is its size, where a role can have a limit. */
export interface Need {
  permission: Permission;
  extent?: [limit: Limit, size: number];
}

export function meets(role: Role, { permission, extent }: Need, roles: Roles | undefined): boolean {
  if (!can(role, permission, roles)) return false;
  if (!extent || role === 'owner') return true;
  const [limit, size] = extent;
  return size <= (roles?.[role]?.limits[limit] ?? Infinity);
}

/** Says who could do what was refused, so that a screen can ask for the PIN of one of them. */
export class NotPermitted extends Refusal {
  readonly approvable: Permission | undefined;
  readonly approverRoles: Role[];
  readonly extent: Need['extent'];

  constructor(need: Need, roles: Roles | undefined) {
    const able = ROLES.filter((role) => meets(role, need, roles));
    super('not_permitted', { role: t(`roleNeeded.${able[0] ?? 'owner'}`) });
    this.approvable = isApprovable(need.permission) ? need.permission : undefined;
    this.approverRoles = able;
    this.extent = need.extent;
  }
}

export function isApprovable(permission: Permission): boolean {
  return APPROVABLE.has(permission);
}

export function leastRoleFor(permission: Permission): Role {
  return LEAST_ROLE[permission];
}
