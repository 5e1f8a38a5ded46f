import { create } from 'zustand';

/** A code that has just been made. It outlives the screen that asked for it, and is shown once. */
export const useRecoveryCode = create<{ code: string | null }>(() => ({ code: null }));

export function showRecoveryCode(code: string | null): void {
  useRecoveryCode.setState({ code });
}
