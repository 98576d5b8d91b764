import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { TableClient } from "@azure/data-tables";
import { describe, expect, inject, onTestFinished, test } from "vitest";
import { paths } from "../../infra/local/paths.ts";
import { readSamples } from "../../infra/local/samples.ts";
import { eventually, readRunInfo, startCartable, whenReady } from "../support/cartable.ts";
import { launch, signalGroup, temporaryFolder, type Command } from "../support/commands.ts";

const startArgs = (data: string, ...flags: string[]) => [
  join(paths.cli, "cartable.js"),
  ...["start", "--port", "0", "--data", data, ...flags],
];
const start = (data: string, ...flags: string[]) =>
  launch(process.execPath, startArgs(data, ...flags));

async function startUntilTestEnds(options: Parameters<typeof startCartable>[0]) {
  const cartable = await startCartable(options);
  onTestFinished(cartable.stop);
  return cartable;
}

function notes(data: string): TableClient {
  const options = { allowInsecureConnection: true };
  return TableClient.fromConnectionString(readRunInfo(data).connectionString, "notes", options);
}

/** Writes just before `stop`, sooner than Azurite's periodic save could catch it. */
async function expectSavedAfter(command: Command, data: string, stop: () => void) {
  const { adminKey } = await whenReady(command.child);
  await notes(data).createTable();
  await notes(data).createEntity({ partitionKey: "a", rowKey: "b", text: "kept" });
  stop();

  const again = await startUntilTestEnds({ data });
  expect(await notes(data).getEntity("a", "b")).toMatchObject({ text: "kept" });
  expect(again.adminKey).toBe(adminKey);
  // Every child shares the command's output, so this also shows that none is left.
  expect((await command.finished).stderr).toBe("");
}

test("with --json, a start prints one line that has the address and the sign-in link", async () => {
  const { child, finished } = start(temporaryFolder(), "--no-samples", "--json");
  const [line] = await once(createInterface(child.stdout!), "line");
  const { url, signIn } = JSON.parse(line);
  const authorization = `Bearer ${decodeURIComponent(signIn.replace(`${url}/signin#key=`, ""))}`;
  expect((await fetch(`${url}/api/me`, { headers: { authorization } })).status).toBe(200);
  child.kill("SIGTERM");
  expect((await finished).stdout).toBe(`${line}\n`);
});

describe("stopping", () => {
  test("a killed supervisor leaves no process behind, and the data is saved", async () => {
    const data = temporaryFolder();
    const command = start(data, "--no-samples", "--instances", "2");
    await expectSavedAfter(command, data, () => command.child.kill("SIGKILL"));
  });

  // Windows has no signals to send.
  describe.runIf(process.platform !== "win32")("by signal", () => {
    test("Ctrl-C, which reaches every process, saves the data", async () => {
      const data = temporaryFolder();
      const command = start(data, "--no-samples");
      await expectSavedAfter(command, data, () => signalGroup(command.child, "SIGINT"));
      expect((await command.finished).code).toBe(0);
    });

    test("SIGTERM to the supervisor alone saves the data", async () => {
      const data = temporaryFolder();
      const command = start(data, "--no-samples");
      await expectSavedAfter(command, data, () => command.child.kill("SIGTERM"));
      expect((await command.finished).code).toBe(0);
    });

    test("SIGTERM that npm's shell does not pass on saves the data", async () => {
      const data = temporaryFolder();
      const args = ["-c", '"$@"; exit', "sh", process.execPath, ...startArgs(data, "--no-samples")];
      const command = launch("sh", args, { env: { npm_lifecycle_event: "start" } });
      await expectSavedAfter(command, data, () => command.child.kill("SIGTERM"));
    });
  });
});

describe("starting", () => {
  test("a port in use gets a one-line cure", async () => {
    const { port } = new URL(inject("cartable").url);
    expect(await start(temporaryFolder(), "--port", port).finished).toMatchObject({
      code: 1,
      stderr: `Port ${port} is in use. Choose another with --port (0 takes any).\n`,
    });
  });

  test("a data folder in use gets a one-line cure, and its user is not disturbed", async () => {
    const first = await startUntilTestEnds({ env: { CARTABLE_ADMIN_KEY: "my key & more" } });
    const { code, stderr } = await start(first.data).finished;
    expect(code).toBe(1);
    expect(stderr).toMatch(/^The data folder .* is in use .* --data\.\n$/);
    expect(readRunInfo(first.data).url).toBe(first.url);
    expect(first.adminKey).toBe("my key & more");
  });

  test("run.json follows a replaced process, and goes with the stop", async () => {
    const cartable = await startUntilTestEnds({ data: temporaryFolder() });
    const [pid] = cartable.pids();
    process.kill(pid!, "SIGKILL");
    expect((await fetch(`${cartable.url}/api/health`)).status).toBe(200);
    await eventually(() => expect(cartable.pids()).toEqual([expect.not.toBeOneOf([pid])]));
    await cartable.stop();
    expect(existsSync(join(cartable.data, "run.json"))).toBe(false);
  });

  test("a setting that the app refuses ends the start with its name", async () => {
    const env = { CARTABLE_HISTORY_DAYS: "soon" };
    const { code, stderr } = await launch(process.execPath, startArgs(temporaryFolder()), { env })
      .finished;
    expect([code, stderr]).toEqual([1, expect.stringContaining("CARTABLE_HISTORY_DAYS")]);
  });
});

describe("samples", () => {
  const samples = readSamples(paths.samples);
  const published = samples.map(({ name, files, views = [], frontPage = null }) => ({
    name,
    public: true,
    sheets: files.map(() => ({ rowCount: expect.toSatisfy((count) => count > 0) })),
    views: views.map((view) => ({ name: view.name })),
    frontPage,
  }));

  async function api(site: { url: string; adminKey: string }, path = "", init: RequestInit = {}) {
    const headers = {
      authorization: `Bearer ${site.adminKey}`,
      "content-type": "application/json",
    };
    const response = await fetch(`${site.url}/api/workbooks${path}`, { ...init, headers });
    expect(response.ok).toBe(true);
    return response.status === 204 ? undefined : ((await response.json()) as any);
  }

  test("a first start has them, even after a power cut, and once deleted they stay gone", async () => {
    const data = temporaryFolder();
    const first = start(data);
    await whenReady(first.child);
    signalGroup(first.child, "SIGKILL");
    await first.finished;

    const second = await startUntilTestEnds({ data, samples: true });
    const { workbooks } = await api(second);
    expect(workbooks).toMatchObject(published);
    for (const { id } of workbooks) await api(second, `/${id}`, { method: "DELETE" });
    await second.stop();

    const third = await startUntilTestEnds({ data, samples: true });
    expect((await api(third)).workbooks).toEqual([]);
  });

  test("a sample that an earlier start left half made is made again", async () => {
    const data = temporaryFolder();
    const first = await startUntilTestEnds({ data });
    expect((await api(first)).workbooks).toEqual([]);
    const { name, description } = samples[0]!;
    await api(first, "", { method: "POST", body: JSON.stringify({ name, description }) });
    await first.stop();
    writeFileSync(join(data, "samples-pending"), "");

    const second = await startUntilTestEnds({ data, samples: true });
    expect((await api(second)).workbooks).toMatchObject(published);
  });
});
