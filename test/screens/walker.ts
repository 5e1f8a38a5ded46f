import { setLanguage, t } from '../../src-shared/messages/translate.ts';
import { expect } from '../e2e/fixtures.ts';
import { button, dialog, press, region, tap } from '../e2e/steps.ts';
import { fillCrowdedStore } from './crowded-store.ts';
import { inspect } from './inspect.ts';

/** The steps of a walk, with buttons named by their message keys. */
export function walkerOn(page, language) {
  const say = (key) => {
    setLanguage(language);
    const text = t(key);
    setLanguage('en');
    return text;
  };
  const wordsOf = (key) =>
    new RegExp(
      `^${say(key)
        .split(/\u2068|\{/)[0]
        .trim()}`,
    );
  const look = (name) => inspect(page, `${language}-${name}`);
  const close = () => tap(dialog(page), say('actions.close'));
  const inNavigation = (key) => page.getByRole('navigation', { name: say(key) });
  const seeDialog = async (name) => {
    await expect(dialog(page)).toBeVisible();
    await look(name);
  };
  return {
    page,
    say,
    wordsOf,
    look,
    close,
    seeDialog,
    goTo: (screen) => tap(inNavigation('app.screens'), say(`screens.${screen}`)),
    manage: (section) => tap(inNavigation('screens.office'), say(`sections.${section}`)),
    async visit(key, name) {
      await press(button(page.getByRole('main'), wordsOf(key)).first());
      await seeDialog(name);
      await close();
    },
  };
}

export async function crowdedTill(shop, language) {
  const { page, run } = await shop.openTill('till');
  const words = await fillCrowdedStore(run, language);
  await run('app.setLanguage', { language });
  const walker = walkerOn(page, language);
  await expect(region(page, walker.say('sell.currentOrder'))).toContainText(words.latte);
  return { ...walker, run, words };
}
