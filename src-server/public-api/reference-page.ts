import { z } from 'zod';
import { accessText, jsonSchemaOf } from './openapi.ts';
import type { Route } from '../api/route.ts';

type JsonSchema = z.core.JSONSchema.JSONSchema;

const STYLE = `
:root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif; }
body { max-width: 60rem; margin: 2rem auto; padding: 0 1rem; }
nav a { margin-right: 1rem; white-space: nowrap; }
a, b { color: light-dark(#0f5c47, #6fdfb8); }
details { border-top: 1px solid #8884; }
summary { padding: 0.6rem 0; cursor: pointer; }
summary b { display: inline-block; width: 4.5rem; }
summary code { margin-right: 1rem; font-weight: 700; }
details > :not(summary) { margin-left: 1rem; }
ul { margin: 0.25rem 0; }
i { font-style: normal; color: light-dark(#5b5f5a, #abb3ad); }
`;

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.codePointAt(0)};`);
}

function alternativesOf(schema: JsonSchema): JsonSchema[] {
  return (schema.anyOf as JsonSchema[] | undefined)?.flatMap(alternativesOf) ?? [schema];
}

function typeText(schema: JsonSchema): string {
  const textOf = (each: JsonSchema): string => {
    if (each.type === 'array') return `list of ${typeText((each.items ?? {}) as JsonSchema)}`;
    return each.enum?.join(', ') ?? [each.type ?? 'text'].flat().join(' or ');
  };
  return [...new Set(alternativesOf(schema).map(textOf))].join(' or ');
}

function fieldsHtml(schema: JsonSchema, marksRequired: boolean): string {
  const rows = alternativesOf(schema).flatMap((each) => {
    const { properties = {}, required = [] } = (each.items ?? each) as JsonSchema;
    return Object.entries(properties as Record<string, JsonSchema>).map(([name, field]) => {
      const facts = [
        typeText(field),
        marksRequired && required.includes(name) && 'required',
        field.description,
      ];
      return `<li><code>${escaped(name)}</code> <i>${escaped(facts.filter(Boolean).join(' · '))}</i>${fieldsHtml(field, marksRequired)}</li>`;
    });
  });
  return rows.length > 0 ? `<ul>${rows.join('')}</ul>` : '';
}

function routeHtml(route: Route): string {
  const part = (title: string, schema: z.ZodType | undefined, isInput: boolean): string =>
    schema ? `<h3>${title}</h3>${fieldsHtml(jsonSchemaOf(schema), isInput)}` : '';
  return `<details>
<summary><b>${route.method}</b><code>${route.path}</code>${escaped(route.summary)}</summary>
<p>${accessText(route)} Answers ${route.status ?? 200}.</p>
${part('Query', route.query, true)}${part('Body', route.body, true)}${part(route.isList ? 'Each row of data' : 'Data', route.reply, false)}
</details>`;
}

/** One page with no script and nothing to fetch, so it opens on a network with no internet. */
export function referencePage(routes: readonly Route[]): string {
  const groups = [...Map.groupBy(routes, ({ path }) => path.split('/')[1])];
  const links = groups.map(([name]) => `<a href="#${name}">${name}</a>`);
  const sections = groups.map(
    ([name, group]) => `<h2 id="${name}">${name}</h2>${group.map(routeHtml).join('')}`,
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Evertill API</title>
<style>${STYLE}</style>
<main>
<h1>Evertill API</h1>
<p>Send a key in <code>Authorization: Bearer</code> or <code>X-API-Key</code>. Amounts are whole minor units.
For a program, there is <a href="openapi.json">openapi.json</a>.</p>
<nav>${links.join(' ')}</nav>
${sections.join('\n')}
</main>
</html>`;
}
