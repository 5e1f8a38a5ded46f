import { type Role, ROLES } from './staff.ts';

/** The least role that has each permission. The till and the server both read this table. */
const LEAST_ROLE = {
  sell: 'staff',
  editCustomers: 'staff',
  moveOrders: 'manager',
  editCatalog: 'manager',
  setUpPrinter: 'manager',
  manageSync: 'manager',
  editStaff: 'admin',
  editSettings: 'admin',
} as const satisfies Record<string, Role>;

export type Permission = keyof typeof LEAST_ROLE;

export function isAtLeast(role: Role, least: Role): boolean {
  return ROLES.indexOf(role) >= ROLES.indexOf(least);
}

export function can(role: Role, permission: Permission): boolean {
  return isAtLeast(role, LEAST_ROLE[permission]);
}

export function leastRoleFor(permission: Permission): Role {
  return LEAST_ROLE[permission];
}
