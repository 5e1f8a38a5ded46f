import './styles/index.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { guardAgainstDoubleTaps } from './controls/double-tap-guard.ts';
import { App } from './shell/App.tsx';

guardAgainstDoubleTaps();

createRoot(document.querySelector('#root') as Element).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
