import { Settings2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { searchTextOf } from '../../src-shared/catalog/search-form.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { Empty } from '../controls/Empty.tsx';
import { SearchBox } from '../controls/SearchBox.tsx';
import { useCan, useSession } from '../till/session.ts';
import { type Section, SECTION_GROUPS } from './office-sections.ts';

import '../office/office.css';

/** A section is found by its name, its group's name, or the words for what it holds. */
function isFound(section: Section, groupName: string, search: string): boolean {
  const words = [t(`sections.${section.name}`), groupName, t(`sectionWords.${section.name}`)];
  const text = searchTextOf(words);
  return searchTextOf([search])
    .split(' ')
    .every((word) => text.includes(word));
}

export function OfficeScreen(): ReactNode {
  const can = useCan();
  const { settings, menu } = useSession();
  const [chosen, setChosen] = useState<Section | null>(null);
  const [search, setSearch] = useState('');

  const groups = SECTION_GROUPS.map(({ name, sections }) => ({
    title: t(`sectionGroups.${name}`),
    sections: sections.filter(
      ({ permission, isUsed }) => can(permission) && (isUsed?.(settings, menu) ?? true),
    ),
  }));
  const allowed = groups.flatMap(({ sections }) => sections);
  const current = allowed.find((section) => section === chosen) ?? allowed[0];
  if (!current) {
    return (
      <main className="page">
        <Empty icon={Settings2} title={t('office.nothing')} advice={t('office.nothingAdvice')} />
      </main>
    );
  }
  const found = groups
    .map(({ title, sections }) => ({
      title,
      sections: sections.filter((section) => isFound(section, title, search)),
    }))
    .filter(({ sections }) => sections.length > 0);

  return (
    <main className="office">
      <nav aria-label={t('screens.office')}>
        {allowed.length > 1 && (
          <SearchBox label={t('office.find')} type="text" value={search} onChange={setSearch} />
        )}
        {found.length === 0 && <p className="muted small">{t('sell.noMatch', { search })}</p>}
        {found.map(({ title, sections }) => (
          <div key={title} className="office-group">
            <p className="muted small">{title}</p>
            {sections.map((section) => (
              <button
                key={section.name}
                type="button"
                aria-current={section === current ? 'page' : undefined}
                onClick={() => setChosen(section)}
              >
                {t(`sections.${section.name}`)}
              </button>
            ))}
          </div>
        ))}
      </nav>
      <section className="page stack">
        <h2>{t(`sections.${current.name}`)}</h2>
        <div className={current.isCard ? 'card stack' : 'stack'}>
          <current.content />
        </div>
      </section>
    </main>
  );
}
