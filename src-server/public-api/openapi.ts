import { z } from 'zod';
import { leastRoleFor } from '../../src-shared/staff/permissions.ts';
import { deletionSchema } from '../api/paging.ts';
import type { Route } from '../api/route.ts';
import { type SchemaNames, schemaNamesOf } from './schema-names.ts';

type JsonSchema = z.core.JSONSchema.JSONSchema;

const failureSchema = z.object({
  success: z.literal(false),
  error: z.object({
    statusCode: z.int(),
    code: z.string(),
    message: z.string(),
    errors: z.array(z.object({ field: z.string(), message: z.string() })).optional(),
  }),
});
const ignored = z
  .array(z.string())
  .optional()
  .describe('The fields of the request that were accepted and not kept.');

const metaSchema = z.object({
  total: z.int(),
  page: z.int(),
  limit: z.int(),
  totalPages: z.int(),
  requestId: z.string(),
  ignored,
});

/**
 * Converts a schema to JSON Schema. Nested schemas that have a name become references, and the rest
 * are written inline.
 */
export function jsonSchemaOf(schema: z.ZodType, names: SchemaNames = new Map()): JsonSchema {
  // Input mode allows extra properties, so clients will accept fields that a later release adds to
  // a reply.
  const { $schema: _dialect, ...json } = z.toJSONSchema(schema, {
    io: 'input',
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }) {
      const name = names.get(zodSchema);
      if (!name || (zodSchema as unknown) === schema) return;
      for (const key of Object.keys(jsonSchema)) delete jsonSchema[key];
      jsonSchema.$ref = `#/components/schemas/${name}`;
    },
  });
  return json;
}

export interface DocumentOptions {
  /** A list's rows may also be deletions, as they are when `updated_after` is given. */
  hasDeletions?: boolean;
}

export function envelopeOf(
  { reply = z.null(), isList }: Route,
  { hasDeletions }: DocumentOptions = {},
): z.ZodType {
  const success = z.literal(true);
  if (!isList) return z.object({ success, data: reply, meta: z.object({ ignored }).optional() });
  const row = hasDeletions ? z.union([reply, deletionSchema]) : reply;
  return z.object({ success, data: z.array(row), meta: metaSchema });
}

export function accessText({ scope, permission }: Route): string {
  const role = permission ? `, and the ${leastRoleFor(permission)} role or above` : '';
  return scope ? `Needs the ${scope} scope${role}.` : 'Needs any key.';
}

function asJson(schema: JsonSchema): object {
  return { content: { 'application/json': { schema } } };
}

function parametersOf({ method, path, query }: Route): object[] {
  const text = { type: 'string' };
  const { properties = {}, required = [] } = jsonSchemaOf(query ?? z.object({}));
  const headers =
    method === 'GET' ? ['X-Impersonate-User-Id'] : ['X-Impersonate-User-Id', 'X-Idempotency-Key'];
  return [
    ...[...path.matchAll(/:(\w+)/g)].map(([, name]) => ({
      name,
      in: 'path',
      required: true,
      schema: text,
    })),
    ...Object.entries(properties).map(([name, schema]) => ({
      name,
      in: 'query',
      required: required.includes(name),
      schema,
    })),
    ...headers.map((name) => ({ name, in: 'header', schema: text })),
  ];
}

const ABOUT_DELETIONS =
  'With updated_after, a row may be a Deletion. For a client that uses it, /openapi.json?deletions=true types the rows so.';

function operationOf(route: Route, names: SchemaNames, options: DocumentOptions): object {
  const { summary, path, body, isList, status = 200 } = route;
  return {
    operationId: summary
      .toLowerCase()
      .replace(/’/g, '')
      .replace(/\W+(\w)/g, (_, letter: string) => letter.toUpperCase()),
    summary,
    description: accessText(route),
    tags: [path.split('/')[1]],
    parameters: parametersOf(route),
    requestBody: body && { required: !body.safeParse({}).success, ...asJson(jsonSchemaOf(body)) },
    responses: {
      [status]: {
        description: isList && !options.hasDeletions ? `Done. ${ABOUT_DELETIONS}` : 'Done',
        ...(status !== 204 && asJson(jsonSchemaOf(envelopeOf(route, options), names))),
      },
      default: { $ref: '#/components/responses/Failure' },
    },
  };
}

export function openApiOf(routes: readonly Route[], options: DocumentOptions = {}): object {
  const names = new Map([
    ...schemaNamesOf(routes),
    [metaSchema, 'PageMeta'],
    [failureSchema, 'Failure'],
  ]);
  const schemas = [...names].map(([schema, name]) => [
    name,
    jsonSchemaOf(schema as z.ZodType, names),
  ]);
  const byPath = Map.groupBy(routes, ({ path }) => path.replace(/:(\w+)/g, '{$1}'));
  const paths = [...byPath].map(([path, group]) => [
    path,
    Object.fromEntries(
      group.map((route) => [route.method.toLowerCase(), operationOf(route, names, options)]),
    ),
  ]);
  return {
    openapi: '3.1.0',
    info: { title: 'Evertill API', version: '1' },
    security: [{ bearer: [] }, { apiKey: [] }],
    paths: Object.fromEntries(paths),
    components: {
      schemas: Object.fromEntries(schemas),
      securitySchemes: {
        bearer: { type: 'http', scheme: 'bearer' },
        apiKey: { type: 'apiKey', in: 'header', name: 'X-API-Key' },
      },
      responses: {
        Failure: { description: 'Not done', ...asJson({ $ref: '#/components/schemas/Failure' }) },
      },
    },
  };
}
