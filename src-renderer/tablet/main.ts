import { startPage } from '../page/start-page.tsx';
import { Tablet } from './Tablet.tsx';

startPage(Tablet);
