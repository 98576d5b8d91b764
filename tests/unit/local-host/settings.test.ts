import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { settingsSchema } from "../../../functions/settings.ts";
import { findBrowser } from "../../../infra/build/browser.ts";
import { startOptions } from "../../../infra/cli/start.ts";
import { appSettings } from "../../../infra/local/app-settings.ts";
import { parseHostSettings } from "../../../infra/local/host/host-settings.ts";

const local = { url: "http://127.0.0.1:1", adminKey: "key", connectionString: "local" };

test("an empty host.json means Azure's defaults", () => {
  expect(parseHostSettings({}, {})).toMatchObject({
    routePrefix: "api",
    functionTimeoutMs: 1_800_000,
    queues: { base64: true, batchSize: 16, newBatchThreshold: 8, retryDelayMs: 0 },
  });
});

test("a variable overrides host.json", () => {
  const file = { functionTimeout: "00:01:00", extensions: { queues: { newBatchThreshold: 0 } } };
  const env = { AzureFunctionsJobHost__functionTimeout: "1.02:03:04.5" };
  expect(parseHostSettings(file, env)).toMatchObject({
    functionTimeoutMs: 93_784_500,
    queues: { newBatchThreshold: 0 },
  });
});

test("a malformed time in host.json is named", () => {
  expect(() => parseHostSettings({ functionTimeout: "5m" }, {})).toThrow('"5m" must be a time');
});

test("the user's settings are passed on, but never their own storage account", () => {
  const env = appSettings(
    {
      AzureWebJobsStorage: "real",
      AZUREWEBJOBSSTORAGE__CLIENTID: "real",
      CARTABLE_HISTORY_DAYS: "7",
      CARTABLE_MEMORY_BYTES: "",
      CARTABLE_HOOKS: "package.json",
      no_proxy: "intranet",
    },
    local,
  );
  expect(Object.values(env)).not.toContain("real");
  expect(env).toMatchObject({
    CARTABLE_HOOKS: resolve("package.json"),
    NO_PROXY: "intranet,127.0.0.1",
  });
  expect(settingsSchema.parse(env)).toMatchObject({ CARTABLE_HISTORY_DAYS: 7 });
});

test("a hooks module or a browser that does not exist is named", () => {
  expect(() => appSettings({ CARTABLE_HOOKS: "gone.mjs" }, local)).toThrow(resolve("gone.mjs"));
  expect(() => findBrowser({ CARTABLE_BROWSER: "gone" })).toThrow("CARTABLE_BROWSER names gone");
});

test("the sample settings for Core Tools are complete", () => {
  const { Values } = JSON.parse(readFileSync("local.settings.sample.json", "utf8"));
  expect(settingsSchema.safeParse(Values).error).toBeUndefined();
});

test("start has the documented defaults", () => {
  expect(startOptions([])).toMatchObject({ port: 4280, data: resolve(".cartable"), instances: 1 });
});

test.each([
  [["--port", "http"], '--port takes a whole number from 0 to 65535, not "http".'],
  [["--instances", "0"], "--instances takes a whole number from 1"],
  [["--prot", "1"], "Usage: cartable start"],
])("start %j is refused", (args, message) => {
  expect(() => startOptions(args)).toThrow(message);
});
