const BACKUP_REASONS = ['automatic', 'manual', 'upgrade'] as const;
export type BackupReason = (typeof BACKUP_REASONS)[number];

export const PASSPHRASE_LENGTH = { min: 10, max: 200 };

export interface Backup {
  file: string;
  part: 'till' | 'server';
  /** Tells apart the tills that share a backup folder. */
  tag: string;
  /** A later backup has a higher number, whatever the clock said. Release 1's all have 0. */
  serial: number;
  at: string;
  reason: BackupReason;
  isEncrypted: boolean;
  bytes: number;
}

export interface BackupStatus {
  folder: string;
  /** The folder is inside the data folder, so a dead disk takes both. */
  isBesideData: boolean;
  hasPassphrase: boolean;
  backups: Backup[];
  warning: string | null;
  /** A replaced database that could not be read in full, until the next backup is made by hand. */
  unreadFile: string | null;
}

export interface CheckReport {
  orderCount: number;
  /** Faults in the file or the books. */
  problems: string[];
  /** What is worth knowing, and is no fault. */
  remarks: string[];
  /** The head of the till's chain, as a Z report prints it. Null for a server. */
  head: string | null;
}

export interface FolderListing {
  folder: string;
  parent: string | null;
  folders: Array<{ name: string; folder: string }>;
}

/** What a till with no store can get one back from. */
export interface Rescue {
  hasServer: boolean;
  folder: string;
  backups: Backup[];
}

export interface TillRestore {
  /** Null starts from an empty database, and fetches everything from the server. */
  backup: string | null;
  passphrase?: string;
  /** For a till with no server: also gives up later changes to the catalog, settings and stock. */
  rollsBackCatalog?: boolean;
}
