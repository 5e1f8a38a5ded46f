import type { Intent } from '../../src-shared/operations/operation.ts';
import type { Person } from '../../src-shared/staff/act.ts';
import type { Role } from '../../src-shared/staff/staff.ts';
import type { StoreScope } from '../database/tables.ts';

export interface Actor extends Person {
  role: Role;
  /** The staff member who approved this one action with their PIN. */
  approver?: Person | null;
  /** Who has entered their PIN for this action. They become its approver if it needs one. */
  witness?: (Person & { role: Role }) | null;
  /** An API key's role keeps its standard rights, so that editing a role breaks no program. */
  hasStandardRights?: boolean;
}

/**
 * Everything that an action may use. An action is one of the shop's rules, written once. It takes
 * this context and an input, and either throws a `Refusal` or applies operations. `db` is one
 * transaction, so a refusal undoes whatever the action had already applied.
 */
export interface ActionContext extends StoreScope {
  /** A staff member, or an API key that is not acting for any staff member. */
  actor: Actor;
  now: string;
  newId(): string;
  /** A till adds the operations to its outbox. The server commits them directly. */
  apply(...intents: Intent[]): Promise<void>;
  place: Place;
}

/** Where an action is done: at a till, or on the server. */
export interface Place {
  /** The till's id, or `SERVER_TILL_ID`. */
  tillId(): Promise<string>;
  /** The branch that an order belongs to, unless it names another. */
  branchId(): Promise<string>;
  /** The shift in which money is booked. A till opens one if it has none. */
  shiftId(): Promise<string>;
  /** The letters that this place's invoice numbers start with. */
  prefix(): Promise<string>;
  takeOrderNumbers(): Promise<{ number: string; callNumber: string }>;
  /** Only a till rounds cash to its coins. The server records the exact amount that it is given. */
  roundsCash: boolean;
}

/** The `tillId` of operations that the server makes itself. */
export const SERVER_TILL_ID = 'server';
