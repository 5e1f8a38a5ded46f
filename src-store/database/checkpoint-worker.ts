import { parentPort, workerData } from 'node:worker_threads';
import Sqlite from 'better-sqlite3';

const connection = new Sqlite(workerData as string, { fileMustExist: true });
connection.pragma('synchronous = FULL');
connection.pragma('fullfsync = ON');

parentPort?.on('message', (message: 'checkpoint' | 'stop') => {
  if (message === 'checkpoint') {
    connection.pragma('wal_checkpoint(PASSIVE)');
    return;
  }
  connection.close();
  parentPort?.close();
});
