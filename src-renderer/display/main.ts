import { startPage } from '../shell/start-page.tsx';
import { CustomerDisplay } from './CustomerDisplay.tsx';

startPage(CustomerDisplay);
