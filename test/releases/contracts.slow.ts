// Whatever a program could ask of release 1, it can still ask today: commands, routes and flags.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { startPrinter } from '../support/printer.ts';
import { runProcess, stdoutOf } from '../support/processes.ts';
import { tempDir } from '../support/shop.ts';
import { builtRelease, RELEASE_1 } from './build-release.ts';
import { tourCommands } from './command-tour.ts';
import { createStore, startServer, startTill, TODAY } from './programs.ts';

const release1 = builtRelease(RELEASE_1);

const newServer = (build) => startServer(build, createStore(build, { dataDir: tempDir() }));
const missingFrom = (today, released) => [...released].filter((each) => !today.has(each));

function commandNamesOf({ dir }) {
  const table = pathToFileURL(join(dir, 'src-shared', 'commands', 'table.ts'));
  const script = `console.log(Object.keys((await import('${table}')).COMMANDS).join(' '))`;
  const names = stdoutOf(runProcess(process.execPath, ['--input-type=module', '-e', script]));
  return names.trim().split(' ');
}

/** Lists the path and type of each value in a reply. A key that is an id stands for any id. */
function fieldsOf(value, path) {
  if (value === null) return [];
  if (Array.isArray(value)) return value.flatMap((each) => fieldsOf(each, `${path}[]`));
  if (typeof value !== 'object') return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, each]) =>
    fieldsOf(each, `${path}.${/^[\da-f-]{36}$/.test(key) ? '*' : key}`),
  );
}

/** Takes one build through the tour, and returns each command's verdicts and its replies' fields. */
async function answersOf(build) {
  const printer = await startPrinter();
  onTestFinished(printer.stop);
  const server = await newServer(build);
  const { send } = await startTill(build, tempDir());
  const answers = { names: new Set(), verdicts: new Set(), fields: new Set() };

  async function attempt(name, input) {
    const reply = await send(name, input);
    answers.names.add(name);
    answers.verdicts.add(`${name}: ${reply.ok ? 'done' : reply.error.code}`);
    if (reply.ok) for (const field of fieldsOf(reply.value, name)) answers.fields.add(field);
    return reply;
  }
  async function run(name, input) {
    const { ok, value, error } = await attempt(name, input);
    if (!ok) throw new Error(`${name} was refused with ${error.code}: ${error.message}`);
    return value;
  }
  const pairing = { address: server.url, code: server.command('pair').pairingCode };
  await tourCommands({ run, attempt, pairing, folder: tempDir(), printerPort: printer.port });
  return answers;
}

test('every command of release 1 takes its inputs, and answers with the same fields', async () => {
  const released = await answersOf(release1);
  expect([...released.names].toSorted()).toEqual(commandNamesOf(release1).toSorted());

  const today = await answersOf(TODAY);
  expect(today.verdicts).toEqual(released.verdicts);
  expect(missingFrom(today.fields, released.fields)).toEqual([]);
});

/** Maps each "METHOD /path" of a server's OpenAPI document to its entry. */
async function routesOf({ url }) {
  const { paths } = await (await fetch(`${url}/openapi.json`)).json();
  const routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, entry]) => [
      `${method.toUpperCase()} ${path.replace(/\{\w+\}/g, 'absent')}`,
      entry,
    ]),
  );
  return new Map(routes);
}

function inputsOf(routes) {
  const inputs = [...routes].flatMap(([route, { parameters = [], requestBody }]) => {
    const fields = Object.keys(requestBody?.content['application/json'].schema.properties ?? {});
    const named = parameters.filter((parameter) => parameter.in !== 'path');
    return [
      ...named.map((parameter) => `${route}, ${parameter.in} ${parameter.name}`),
      ...fields.map((field) => `${route}, body ${field}`),
    ];
  });
  return new Set(inputs);
}

test('every route of release 1 is still documented with its inputs, and still answers', async () => {
  const [releasedServer, server] = [await newServer(release1), await newServer(TODAY)];
  const [released, today] = [await routesOf(releasedServer), await routesOf(server)];
  expect([...released.keys()]).toContain('POST /orders');
  expect(missingFrom(today, released.keys())).toEqual([]);
  expect(missingFrom(inputsOf(today), inputsOf(released))).toEqual([]);

  // A missing route and a missing record are both 404, and only their messages differ.
  const { error: noRoute } = await server.api('GET /no-such-route');
  for (const route of released.keys()) {
    const body = /^(GET|DELETE) /.test(route) ? undefined : {};
    const reply = await server.api(route, body);
    expect.soft(reply.error, route).not.toEqual(noRoute);
    expect.soft(reply.status, route).toBe((await releasedServer.api(route, body)).status);
  }
});

/** Lists every subcommand, flag and variable that a build's help names. */
function usageOf(build, words = []) {
  const help = stdoutOf(build.evertill(...words, '--help'));
  const [flags, commands = ''] = help.split('\nCommands:\n');
  const subcommands = commands.match(/(?<=^ {2})(?!help )\w+/gm) ?? [];
  const named = flags.match(/(?<=^ {2}(-\w, )?)--[\w-]+|EVERTILL_\w+/gm);
  return [
    ...named.map((name) => [...words, name].join(' ')),
    ...subcommands.flatMap((name) => usageOf(build, [...words, name])),
  ];
}

test('every subcommand, flag and variable of release 1’s command line is still there', () => {
  const released = usageOf(release1);
  expect(released).toContain('server key create --scopes');
  expect(missingFrom(new Set(usageOf(TODAY)), released)).toEqual([]);
});
