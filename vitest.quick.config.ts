import { defineConfig } from 'vitest/config';
import usual from './vitest.config.ts';

const FOLDERS = [
  'accounts',
  'actions',
  'catalog',
  'layout',
  'messages',
  'money',
  'orders',
  'refunds',
  'shifts',
  'staff',
  'stock',
];

// The shop's rules and the layout of the source, for use between edits. No PostgreSQL is started.
export default defineConfig({
  test: {
    ...usual.test,
    include: FOLDERS.map((folder) => `test/${folder}/**/*.test.ts`),
    globalSetup: [],
  },
});
