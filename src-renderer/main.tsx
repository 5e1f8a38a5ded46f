import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/noto-sans-arabic/wght.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import './controls/controls.css';
import { guardAgainstDoubleTaps } from './controls/double-tap-guard.ts';
import { App } from './shell/App.tsx';
import './styles/base.css';
import './styles/tokens.css';

guardAgainstDoubleTaps();

createRoot(document.querySelector('#root') as Element).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
