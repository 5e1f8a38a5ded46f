import type { Generated, Kysely } from 'kysely';
import type { ItemKind } from '../../src-shared/catalog/catalog.ts';
import type { DeliverySummary } from '../../src-shared/integrations/integrations.ts';
import type { EntityKind } from '../../src-shared/operations/entities.ts';
import type { OrderStatus } from '../../src-shared/orders/status.ts';
import type { Role } from '../../src-shared/staff/staff.ts';
import type { StockLevel, StockMovement } from '../../src-shared/stock/stock.ts';

/** SQLite has no booleans, so both databases hold 0 or 1. */
export type Bit = 0 | 1;

/** An entity is one JSON document. The other columns repeat the parts that queries need. */
export interface EntityTable {
  storeId: string;
  id: string;
  /** The store clock's stamp. On a till it is that of the last pull, and empty if there was none. */
  updatedAt: string;
  deleted: Bit;
  data: string;
  /** A hash of `data`. It is null in a row that was last written before seals were kept. */
  seal?: string | null;
}

export interface QueryColumns {
  items: {
    kind: ItemKind;
    categoryId: string | null;
    active: Bit;
    tracksStock: Bit;
    searchText: string;
  };
  customers: { phone: string; searchText: string };
  orders: {
    number: string;
    status: OrderStatus;
    placedAt: string;
    branchId: string;
    customerId: string | null;
    totalMinor: number;
    paidMinor: number;
    /** The total, less refunds of anything but an overpayment. */
    revenueMinor: number;
    fulfillmentType: string;
    source: string;
    paymentStatus: string;
    archived: Bit;
    flagged: Bit;
    /** 0 when finished, 1 when ready, 2 with something to make, 3 if that is for a set time. */
    inKitchen: 0 | 1 | 2 | 3;
    /** Whether the order can be paid. It is 0 for an appointment that has not been checked out. */
    isPayable: Bit;
    /** When the appointment starts, or null if the order is not an appointment. */
    startsAt: string | null;
    /** 0 with no refund, 1 with only finished ones, 2 with one that waits for a decision or payout. */
    refundState: 0 | 1 | 2;
    searchText: string;
  };
  shifts: { tillId: string; openedAt: string; closingCounter: number | null };
  auditEntries: { at: string };
  creditEntries: { customerId: string; at: string };
  stockEntries: { documentId: string | null };
  punches: { personId: string; time: string };
}

interface DerivedTables {
  /** `stamps` is an `EditStamps`, as JSON. */
  editStamps: { storeId: string; recordId: string; stamps: string };
  lookups: { storeId: string; key: string; entityId: string };
  stockMovements: StockMovement & {
    storeId: string;
    sourceId: string;
    /** Beside `countedThousandths`, the change that the count's entry states. It can be out of date. */
    statedThousandths: number | null;
  };
  uncheckedDates: { storeId: string };
  stockLevels: StockLevel & { storeId: string; branchId: string };
}

type LedgerTables = {
  [Kind in EntityKind]: Kind extends keyof QueryColumns
    ? EntityTable & QueryColumns[Kind]
    : EntityTable;
};

export type OutboxState = 'pending' | 'acknowledged' | 'parked' | 'discarded';

interface TillTables {
  tillState: { key: string; value: string };
  /** Every operation that this till has made, or carries for another, in the order that they came. */
  outbox: {
    sequence: number;
    state: OutboxState;
    parkCode: string | null;
    parkDetail: string | null;
    /** When a server first took an edit. On anything else it only marks that one has taken it before. */
    firstStamp: string | null;
    body: string;
  };
  /** The place of each row of the outbox in its maker's chain. */
  chain: {
    outboxSequence: number;
    tillId: string;
    sequence: number;
    link: string;
    /** These two are set only for a carried operation. A till signs its own when it hands them on. */
    bodyHash: string | null;
    signature: string | null;
  };
  /** During a recovery, the rows that the server has not yet been seen to hold. */
  unconfirmed: { kind: EntityKind; id: string };
  importBatches: { importId: string; position: number; body: string };
  printedOriginals: { key: string };
  printJobs: {
    id: Generated<number>;
    printerId: string;
    /** A held job waits for the cashier, and an unclaimed one for the server. */
    state: 'waiting' | 'held' | 'unclaimed';
    claimKey: string | null;
    sendCount: number;
    createdAt: string;
    body: string;
  };
}

interface ListedRow {
  storeId: string;
  id: string;
  createdAt: string;
  updatedAt: string;
}

/** Where a key, code, till or webhook came from. Both are null in a row from release 1. */
export interface OriginColumns {
  /** A `Maker`, as JSON. */
  madeBy?: string | null;
  /** A JSON list of the tills that it came from, directly or through other tills and keys. */
  sourceTillIds?: string | null;
}

interface Suspendable extends OriginColumns {
  suspendedAt?: string | null;
}

interface ServerTables {
  apiKeys: Suspendable & {
    keyHash: string;
    id: string;
    storeId: string;
    name: string;
    role: Role;
    scopes: string;
    /** 1 for a key that could read orders, customers and all, before that needed its own scope. */
    readsOrderCustomers?: Bit | null;
    createdAt: string;
  };
  pairingCodes: OriginColumns & { codeHash: string; storeId: string; expiresAt: string };
  tills: Suspendable & {
    storeId: string;
    id: string;
    name: string;
    prefix: string;
    tokenHash: string;
    pairedAt: string;
    revokedAt: string | null;
    stolenAt?: string | null;
    /** While it is suspended, the prefix of the stolen till that it came from. */
    suspendedFor?: string | null;
    lastPushAt: string | null;
    /** When it last pulled, which it does only with nothing left to push. */
    caughtUpAt?: string | null;
    lastSequence: number;
    lastReceipt: number;
    /** A `Contact`, as JSON. */
    contact?: string | null;
    /** A JSON list of the tills that it used to be. */
    formerIds?: string | null;
    headSequence?: number | null;
    headLink?: string | null;
  };
  storeClocks: {
    storeId: string;
    stamp: string;
    lastOperationId: string;
    lastOperationStamp: string;
    /** Counts the orders that the server has taken itself. */
    lastReceipt: number;
  };
  operations: {
    storeId: string;
    id: string;
    tillId: string;
    hash: string;
    stamp: string;
    /** The id of the edited record, or null if the operation is not an edit. */
    editedId: string | null;
    /** The operation that was logged before it. Null for the first, and for release 1's. */
    previousId?: string | null;
    /** Earlier than `stamp` for an edit that was sent again after a restore. */
    firstStamp: string;
    body: string;
  };
  idempotencyKeys: {
    storeId: string;
    key: string;
    requestHash: string;
    createdAt: string;
    body: string;
  };
  orderParts: ListedRow & {
    kind: 'payment' | 'refund';
    orderId: string;
    status: string;
    tillId: string | null;
    shiftId: string | null;
    staffId: string | null;
    paidOutAt: string | null;
  };
  /** Who last changed each order. An order that nobody has changed has no row. */
  orderEditors: { storeId: string; orderId: string; staffId: string | null };
  webhooks: ListedRow &
    Suspendable & {
      url: string;
      events: string;
      headers: string;
      secret: string;
      isActive: Bit;
      deleted: Bit;
      failureCount: number;
      lastTriggeredAt: string | null;
      /** The `Maker` who last changed its URL, as JSON. */
      repointedBy?: string | null;
      /** 1 if its URL was given by a key that may not read customers. */
      hidesCustomers?: Bit | null;
    };
  deliveries: ListedRow & DeliverySummary & { body: string };
  claims: { storeId: string; key: string; tillId: string };
  parkedOperations: {
    storeId: string;
    hash: string;
    tillId: string;
    code: string;
    receivedAt: string;
    body: string;
  };
}

export type Tables = LedgerTables &
  DerivedTables &
  TillTables &
  ServerTables & { migrations: { name: string } };

/** A connection or a transaction. */
export type Database = Kysely<Tables>;

/** One store's rows in a database. Every ledger query takes one, so none can cross stores. */
export interface StoreScope {
  db: Database;
  storeId: string;
}
