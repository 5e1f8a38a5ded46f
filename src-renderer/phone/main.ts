import { startPage } from '../page/start-page.tsx';
import { connectBy } from '../till/commands.ts';
import { createPhoneBridge } from './phone-bridge.ts';
import { Phone } from './Phone.tsx';
import { keepSending } from './unsent.ts';

connectBy(createPhoneBridge());
keepSending();
startPage(Phone);
