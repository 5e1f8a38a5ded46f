import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { load, type PouchDb } from './pouch.ts';

const stored = (load('pouchdb') as PouchDb).defaults({ prefix: `${process.argv[2]}/` });
const expressPouchDb = load('express-pouchdb') as (
  pouch: PouchDb,
  options: object,
) => RequestListener;
const server = createServer(expressPouchDb(stored, { mode: 'minimumForPouchDB' }));
server.listen(0, '127.0.0.1', () =>
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`),
);
