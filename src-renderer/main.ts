import { startPage } from './page/start-page.tsx';
import { App } from './shell/App.tsx';

startPage(App);
