import { startPage } from '../shell/start-page.tsx';
import { Tablet } from './Tablet.tsx';

startPage(Tablet);
