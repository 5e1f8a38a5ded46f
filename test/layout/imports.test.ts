import { globSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { describe, expect, test } from 'vitest';

const SOURCES = globSync('{src-*,migrations}/**/*.{ts,tsx}').map((file) =>
  file.replaceAll('\\', '/'),
);

/** Imports of types count too, and so do `import()` and `export … from`. */
function importsOf(file) {
  const specifiers = readFileSync(file, 'utf8').matchAll(/(?:from |import ?\(?)'(\.[^']+\.tsx?)'/g);
  return [...specifiers].map(([, path]) => posix.join(posix.dirname(file), path));
}

const IMPORTS = SOURCES.flatMap((file) => importsOf(file).map((imported) => [file, imported]));

/** The imports that make up one circle among the groups that files fall into, or none. */
function circleIn(imports, groupOf) {
  const leaving = Map.groupBy(
    imports.filter(([from, to]) => groupOf(from) !== groupOf(to)),
    ([from]) => groupOf(from),
  );
  const cleared = new Set();
  const follow = (group, trail) => {
    const start = trail.findIndex(([from]) => groupOf(from) === group);
    if (start >= 0) return trail.slice(start);
    if (cleared.has(group)) return [];
    for (const step of leaving.get(group) ?? []) {
      const circle = follow(groupOf(step[1]), [...trail, step]);
      if (circle.length > 0) return circle;
    }
    cleared.add(group);
    return [];
  };
  const found = [...leaving.keys()]
    .map((group) => follow(group, []))
    .find(({ length }) => length > 0);
  return (found ?? []).map(([from, to]) => `${from} imports ${to}`);
}

/** A file that lies directly in a root, such as `src-main/till.ts`, counts as a folder of its own. */
const topFolderOf = (file) => file.split('/').slice(0, 2).join('/');
const folderOf = (file) => (file.split('/').length > 2 ? posix.dirname(file) : file);

describe('imports point one way', () => {
  test('the check reads the sources', () => {
    expect(IMPORTS).toContainEqual(['src-main/till.ts', 'src-main/commands/run-command.ts']);
  });

  test('the check finds a circle of folders whose files form none', () => {
    const imports = [
      ['src/a/one.ts', 'src/b/two.ts'],
      ['src/b/three.ts', 'src/a/four.ts'],
    ];
    expect(circleIn(imports, (file) => file)).toEqual([]);
    expect(circleIn(imports, folderOf)).toHaveLength(2);
  });

  test.each([
    ['files', (file) => file],
    ['folders', folderOf],
    ['folders, each with its subfolders', topFolderOf],
    ['roots', (file) => file.split('/')[0]],
  ])('there is no circle of %s', (_name, groupOf) => {
    expect(circleIn(IMPORTS, groupOf)).toEqual([]);
  });
});
