import { startPage } from './shell/start-page.tsx';
import { App } from './shell/App.tsx';

startPage(App);
