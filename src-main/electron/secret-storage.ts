import { safeStorage } from 'electron';
import {
  isSealed,
  SEALED_PREFIX,
  type SecretStorage,
} from '../../src-store/database/secret-storage.ts';

/** On a Linux desktop with no key ring, Chromium encrypts with a password that everyone knows. */
async function hasKeyStore(): Promise<boolean> {
  if (!(await safeStorage.isAsyncEncryptionAvailable())) return false;
  return process.platform !== 'linux' || safeStorage.getSelectedStorageBackend() !== 'basic_text';
}

/** Seals secrets with a key that the system keeps for this user. Use it once the app is ready. */
export const systemSecretStorage: SecretStorage = {
  async seal(secret) {
    try {
      if (!(await hasKeyStore())) return secret;
      return SEALED_PREFIX + (await safeStorage.encryptStringAsync(secret)).toString('base64');
    } catch {
      // A key ring that stays locked must not keep a till from pairing. The next start tries again.
      return secret;
    }
  },

  async open(stored) {
    if (!isSealed(stored)) return stored;
    try {
      const sealed = Buffer.from(stored.slice(SEALED_PREFIX.length), 'base64');
      return (await safeStorage.decryptStringAsync(sealed)).result;
    } catch {
      return null;
    }
  },
};
