import '../styles/index.css';
import { type ComponentType, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { guardAgainstDoubleTaps } from '../controls/double-tap-guard.ts';

export function startPage(Page: ComponentType): void {
  guardAgainstDoubleTaps();
  createRoot(document.querySelector('#root') as Element).render(
    <StrictMode>
      <Page />
    </StrictMode>,
  );
}
