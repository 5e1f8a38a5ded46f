import { startPage } from '../page/start-page.tsx';
import { CustomerDisplay } from './CustomerDisplay.tsx';

startPage(CustomerDisplay);
