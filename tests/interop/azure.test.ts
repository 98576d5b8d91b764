// The template is compiled by Bicep, from the PATH, and held against the code. Nothing is deployed.
import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { settingsSchema } from "../../functions/settings.ts";
import * as storageNames from "../../functions/storage/names.ts";
import { launch, temporaryFolder } from "../support/commands.ts";

const compiled = await promisify(execFile)("bicep", [
  "build",
  "--stdout",
  "infra/azure/main.bicep",
]);
const main = JSON.parse(compiled.stdout);
const moduleOf = (name: string) => main.resources[name].properties.template;
const resourceOf = (module: string, type: string): any =>
  Object.values<any>(moduleOf(module).resources).find((resource) => resource.type === type);
const { parameters } = JSON.parse(readFileSync("infra/azure/main.parameters.json", "utf8"));

test("the template builds with no warning", () => {
  expect(compiled.stderr).toBe("");
});

test("the template has every table, container and queue of the code", () => {
  const { tableNames, containerNames, queueNames, watchedContainers, blobEventQueue } =
    storageNames;
  const triggered = readFileSync("functions/index.ts", "utf8").matchAll(/onQueue\("\w+", "(.+?)"/g);
  const queues = new Set([...queueNames, ...[...triggered].map(([, queue]) => queue)]);
  expect(queues).toContain("imports-poison");

  const { variables } = moduleOf("storage");
  expect(variables).toMatchObject({ tableNames, containerNames });
  expect(new Set(variables.queueNames)).toEqual(queues);
  expect(moduleOf("events").variables).toMatchObject({ watchedContainers, blobEventQueue });
});

test("the template gives the app every setting that it reads, and no other of Cartable's", () => {
  const { definitions, variables, resources } = moduleOf("configuration");
  const optional = Object.keys(definitions.Settings.properties);
  const written = `${variables.optional} ${resources.appSettings.properties}`;
  const fixed = written.match(/(?<=')(CARTABLE_|AzureWebJobsStorage)\w*(?=')/g)!;

  // The app has an identity in place of a connection string. Only the host reads the credential.
  const read = Object.keys(settingsSchema.shape).filter((name) => name !== "AzureWebJobsStorage");
  expect(new Set([...optional, ...fixed])).toEqual(
    new Set([...read, "AzureWebJobsStorage__credential"]),
  );
  expect(parameters.settings.value).toEqual(
    Object.fromEntries(optional.map((name) => [name, `\${${name}}`])),
  );
});

test("azd passes every parameter, and the guide names each of its variables", () => {
  expect(Object.keys(parameters)).toEqual(Object.keys(main.parameters));
  const variables = JSON.stringify({ ...parameters, settings: undefined }).match(/CARTABLE_\w+/g)!;
  const guide = readFileSync("docs/deployment.md", "utf8");
  expect(variables.filter((name) => !guide.includes(`\`${name}\``))).toEqual([]);
});

test("storage takes no shared key and no anonymous read, and the admin key is never an output", () => {
  expect(resourceOf("storage", "Microsoft.Storage/storageAccounts").properties).toMatchObject({
    allowSharedKeyAccess: false,
    allowBlobPublicAccess: false,
  });
  expect(main.parameters.adminKey.type).toBe("securestring");
  expect(JSON.stringify(main.outputs)).not.toContain("adminKey");
  expect(compiled.stdout).not.toMatch(/listKeys|FUNCTIONS_WORKER_RUNTIME|WEBSITE_RUN_FROM_PACKAGE/);
});

test("build:azure lays out an app that runs alone, with the owner's hooks and no key", async () => {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, "words.ts"), 'export const word: string = "bundled";');
  writeFileSync(join(cwd, "hooks.ts"), 'export { word } from "./words.ts";');
  const env = {
    CARTABLE_HOOKS: "hooks.ts",
    CARTABLE_API_URL: "https://api.example",
    CARTABLE_ADMIN_KEY: "a-key-that-must-not-be-built-in",
  };
  const task = [join(process.cwd(), "infra/run.js"), "build:azure", "--out", "out"];
  expect(await launch(process.execPath, task, { cwd, env }).finished).toMatchObject({ code: 0 });

  const script = 'await import("./index.js"); console.log((await import("./hooks.mjs")).word);';
  const app = { cwd: join(cwd, "out", "functions") };
  expect(
    await launch(process.execPath, ["--input-type=module", "--eval", script], app).finished,
  ).toMatchObject({ code: 0, stdout: expect.stringMatching(/^bundled$/m) });

  const filesWith = async (text: string) =>
    (await launch("grep", ["-rlF", text, "out"], { cwd }).finished).stdout
      .split("\n")
      .filter(Boolean);
  expect(await filesWith(env.CARTABLE_ADMIN_KEY)).toEqual([]);
  expect((await filesWith(env.CARTABLE_API_URL)).sort()).toEqual(
    ["embed.html", "embed.js", "index.html", "staticwebapp.config.json"].map(
      (name) => `out/site/${name}`,
    ),
  );
});
