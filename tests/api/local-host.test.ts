import { createHash, randomBytes, randomUUID } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BlobServiceClient } from "@azure/storage-blob";
import { QueueClient } from "@azure/storage-queue";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { buildFunctionApp } from "../../infra/build/function-app.ts";
import { Supervisor } from "../../infra/local/supervisor.ts";
import { envWithoutSettings, eventually, readRunInfo } from "../support/cartable.ts";
import type { Run } from "../support/host-fixture-app.ts";

const folder = mkdtempSync(join(tmpdir(), "cartable-host-"));
const data = join(folder, "data");
const runLog = join(folder, "runs.ndjson");
const bodyLimit = 8_000_000;
let supervisor: Supervisor;
let url: string;
let adminKey: string;

async function start(env: NodeJS.ProcessEnv = {}) {
  supervisor = new Supervisor({
    port: 0,
    data,
    instances: 2,
    app: join(folder, "app"),
    samples: undefined,
    site: (_, response) => response.end("the site"),
    env: {
      ...envWithoutSettings(),
      CARTABLE_RUN_LOG: runLog,
      AzureWebJobsStorage__blobServiceUri: "https://example.invalid",
      AzureFunctionsJobHost__extensions__queues__visibilityTimeout: "00:00:00",
      FUNCTIONS_REQUEST_BODY_SIZE_LIMIT: String(bodyLimit),
      ...env,
    },
  });
  ({ url, adminKey } = await supervisor.start());
}

beforeAll(async () => {
  writeFileSync(runLog, "");
  await buildFunctionApp("tests/support/host-fixture-app.ts", join(folder, "app"));
  await start();
});

afterAll(async () => {
  await supervisor.stop();
  rmSync(folder, { recursive: true });
});

const json = async (path: string, init?: RequestInit): Promise<any> =>
  (await fetch(url + path, init)).json();

function runsOf(name: string, id?: string): Run[] {
  const lines = readFileSync(runLog, "utf8").split("\n").slice(0, -1);
  return lines
    .map((line) => JSON.parse(line) as Run)
    .filter((run) => run.name === name && (!id || run.input.id === id));
}

async function killAndAwaitReplacement(pid: number) {
  process.kill(pid, "SIGKILL");
  await eventually(() => {
    expect(readRunInfo(data).pids).toHaveLength(2);
    expect(readRunInfo(data).pids).not.toContain(pid);
  });
  await eventually(async () => {
    expect((await json("/api/health")).pid).not.toBe((await json("/api/health")).pid);
  });
}

describe("HTTP functions", () => {
  test("requests go to each process in turn", async () => {
    const pids: number[] = [];
    for (let turn = 0; turn < 8; turn++) pids.push((await json("/api/health")).pid);
    expect(new Set(pids)).toEqual(new Set(readRunInfo(data).pids));
  });

  test("a function sees the caller's address, headers, route values and whole body", async () => {
    const body = randomBytes(5_000_000);
    const init = { method: "POST", body, headers: { "x-note": "hello" } };
    expect(await json("/api/echo/a/b%20c?x=1", init)).toMatchObject({
      url: `${url}/api/echo/a/b%20c?x=1`,
      params: { rest: "a/b c" },
      headers: { "x-note": "hello" },
      sha256: createHash("sha256").update(body).digest("hex"),
    });
  });

  test("only addresses under the route prefix reach the functions", async () => {
    expect(await (await fetch(`${url}/apiary`)).text()).toBe("the site");
    expect(await json("/api/nothing")).toMatchObject({ status: 404 });
    expect(await json("/api/health", { method: "DELETE" })).toMatchObject({ status: 404 });
  });

  test("the host answers a preflight, and leaves any other OPTIONS to the function", async () => {
    const origin = "https://example.org";
    const preflight = await fetch(`${url}/api/echo`, {
      method: "OPTIONS",
      headers: {
        origin,
        "access-control-request-method": "PATCH",
        "access-control-request-headers": "authorization",
      },
    });
    expect(preflight.status).toBe(204);
    expect(Object.fromEntries(preflight.headers)).toMatchObject({
      "access-control-allow-origin": "*",
      "access-control-allow-methods": "PATCH",
      "access-control-allow-headers": "authorization",
    });

    const plain = await fetch(`${url}/api/echo`, { method: "OPTIONS", headers: { origin } });
    expect(plain.headers.get("access-control-allow-origin")).toBe("*");
    expect(await plain.json()).toMatchObject({ method: "OPTIONS" });
  });

  test("with a list of origins, only those may call the API", async () => {
    await supervisor.stop();
    await start({ CARTABLE_ALLOWED_ORIGINS: "https://a.example, https://B.example/" });
    const allowed = async (origin: string, method: string) => {
      const headers = { origin, "access-control-request-method": "PATCH" };
      const response = await fetch(`${url}/api/echo`, { method, headers });
      return response.headers.get("access-control-allow-origin");
    };
    for (const method of ["GET", "OPTIONS"]) {
      expect(await allowed("https://b.example", method)).toBe("https://b.example");
      expect(await allowed("https://c.example", method)).toBeNull();
    }
  });

  test("a query or a URL past Azure's limit is refused with the limit", async () => {
    expect(await json(`/api/echo?${"a".repeat(4_096)}`)).toMatchObject({ method: "GET" });
    for (const rest of [`?${"a".repeat(4_097)}`, `/${"a".repeat(30_000)}`]) {
      const problem = await json(`/api/echo${rest}`);
      expect(problem).toMatchObject({ status: 414, detail: expect.stringContaining("4,096") });
    }
  });

  test("a body past the limit is refused, whether or not its length is declared", async () => {
    const body = new Blob([new Uint8Array(bodyLimit + 1)]);
    const refusal = { status: 413, code: "request-too-large" };
    expect(await json("/api/echo", { method: "POST", body })).toMatchObject(refusal);
    const streamed = { method: "POST", body: body.stream(), duplex: "half" } as const;
    expect(await json("/api/echo", streamed)).toMatchObject(refusal);
  });

  test("an answer given before the body is read reaches the caller, time after time", async () => {
    for (let round = 0; round < 6; round++) {
      const body = new Uint8Array(bodyLimit);
      const response = await fetch(`${url}/api/refuse`, { method: "POST", body });
      expect([response.status, await response.text()]).toEqual([403, "No."]);
    }
  });

  test("a function that throws gives 500 and keeps its process", async () => {
    const { pids } = readRunInfo(data);
    expect(await json("/api/throw")).toMatchObject({ status: 500, code: "function-failed" });
    expect(readRunInfo(data).pids).toEqual(pids);
  });

  test.each([
    { method: "GET", status: 200, outcome: "is repeated elsewhere" },
    { method: "POST", status: 502, outcome: "is left to the caller to repeat" },
  ])("a $method whose process dies $outcome", async ({ method, status }) => {
    const { pid } = await json("/api/health");
    const hanging = () => runsOf("hang").some((run) => run.pid === pid);
    const requests = [1, 2].map(() => fetch(`${url}/api/hang?pid=${pid}`, { method }));
    await eventually(() => expect(hanging()).toBe(true));
    await killAndAwaitReplacement(pid);
    const statuses = (await Promise.all(requests)).map((response) => response.status);
    expect(statuses.sort()).toEqual([200, status]);
  });

  test("the processes get the local storage and none of the user's own", async () => {
    const env = await json("/api/settings");
    expect(env).toMatchObject({
      AzureWebJobsStorage: readRunInfo(data).connectionString,
      CARTABLE_ADMIN_KEY: adminKey,
      CARTABLE_API_URL: url,
    });
    expect(env).not.toHaveProperty("AzureWebJobsStorage__blobServiceUri");
  });
});

describe("timers", () => {
  const fire = (name: string, key: string) =>
    fetch(`${url}/admin/functions/${name}`, {
      method: "POST",
      headers: { "x-functions-key": key },
    });

  test("a timer fires by its schedule", async () => {
    await eventually(() => expect(runsOf("everySecond").length).toBeGreaterThan(1));
    expect(runsOf("everySecond")[0]!.input).toMatchObject({ isPastDue: false });
  });

  test("the admin key runs a timer now, on one process", async () => {
    expect((await fire("leapDay", "wrong")).status).toBe(401);
    expect((await fire("health", adminKey)).status).toBe(404);
    expect((await fire("leapDay", adminKey)).status).toBe(202);
    expect(runsOf("leapDay")).toHaveLength(1);
  });
});

describe("blob events", () => {
  test("a blob put, committed or copied in a watched container raises one event", async () => {
    const service = BlobServiceClient.fromConnectionString(readRunInfo(data).connectionString);
    const blob = async (container: string, name: string) => {
      await service.getContainerClient(container).createIfNotExists();
      return service.getContainerClient(container).getBlockBlobClient(name);
    };
    const unwatched = await blob("data", "source");
    await unwatched.upload("abcd", 4);
    const put = await blob("inbox", "book/café 1.csv");
    const { etag } = await put.upload("abc", 3);
    await put.setMetadata({ note: "not a new blob" });
    const staged = await blob("uploads", "staged");
    await staged.stageBlock("AAAA", "ab", 2);
    await staged.commitBlockList(["AAAA"]);
    await (await (await blob("inbox", "copied")).beginCopyFromURL(unwatched.url)).pollUntilDone();

    await eventually(() => expect(runsOf("imports")).toHaveLength(3));
    const events = runsOf("imports")
      .map(({ input }) => JSON.parse(Buffer.from(input, "base64").toString()))
      .sort((a, b) => a.data.sequencer.localeCompare(b.data.sequencer));
    expect(events).toMatchObject([
      {
        eventType: "Microsoft.Storage.BlobCreated",
        subject: "/blobServices/default/containers/inbox/blobs/book/café 1.csv",
        data: { api: "PutBlob", url: put.url, eTag: etag!.slice(1, -1), contentLength: 3 },
      },
      { data: { api: "PutBlockList", url: staged.url, contentLength: 2 } },
      { data: { api: "CopyBlob", contentLength: 4 } },
    ]);
  });
});

describe("queue functions", () => {
  const queue = () => new QueueClient(readRunInfo(data).connectionString, "work");
  const tries = (id: string) => runsOf("work", id).map((run) => run.dequeueCount);
  const whenEmpty = () =>
    eventually(async () => {
      expect((await queue().getProperties()).approximateMessagesCount).toBe(0);
    });

  async function send(message: object): Promise<string> {
    const id = randomUUID();
    await queue().createIfNotExists();
    await queue().sendMessage(JSON.stringify({ id, ...message }));
    return id;
  }

  test("each message is handled once, then deleted", async () => {
    const ids = await Promise.all(Array.from({ length: 10 }, () => send({})));
    await whenEmpty();
    expect(ids.map(tries)).toEqual(ids.map(() => [1]));
  });

  test("a message that fails is tried again", async () => {
    const id = await send({ failures: 2 });
    await whenEmpty();
    expect(tries(id)).toEqual([1, 2, 3]);
    expect(runsOf("work-poison", id)).toEqual([]);
  });

  test("after its fifth failure a message goes to the poison queue", async () => {
    const id = await send({ failures: 99 });
    await eventually(() => expect(runsOf("work-poison", id)).toHaveLength(1));
    await whenEmpty();
    expect(tries(id)).toEqual([1, 2, 3, 4, 5]);
  });

  test("a process takes one message at a time, and those of a killed one come back", async () => {
    const ids = [await send({ hang: true }), await send({ hang: true })];
    await eventually(() => expect(ids.map(tries)).toEqual([[1], [1]]));
    const pids = ids.map((id) => runsOf("work", id)[0]!.pid);
    expect(pids[0]).not.toBe(pids[1]);

    for (const pid of pids) await killAndAwaitReplacement(pid);
    await whenEmpty();
    expect(ids.map((id) => tries(id).slice(0, 2))).toEqual(ids.map(() => [1, 2]));
  });

  test("a message cut off by a stop runs again after the next start", async () => {
    const id = await send({ hang: true });
    await eventually(() => expect(tries(id)).toEqual([1]));
    await supervisor.stop();
    await start();
    await whenEmpty();
    expect(tries(id)).toEqual([1, 2]);
  });

  test("a function that a computer's sleep took past functionTimeout loses its process", async () => {
    const id = await send({ hang: true });
    await eventually(() => expect(tries(id)).toEqual([1]));
    const clock = Date.now;
    const afterSleep = vi.spyOn(Date, "now").mockImplementation(() => clock() + 3_600_000);
    onTestFinished(() => afterSleep.mockRestore());
    await whenEmpty();
    expect(tries(id)).toEqual([1, 2]);
    expect(readRunInfo(data).pids).not.toContain(runsOf("work", id)[0]!.pid);
  });

  test("a function that passes functionTimeout loses its process and is tried again", async () => {
    await supervisor.stop();
    await start({ AzureFunctionsJobHost__functionTimeout: "00:00:02" });
    const id = await send({ hang: true });
    await whenEmpty();
    expect(tries(id)).toEqual([1, 2]);
    expect(readRunInfo(data).pids).not.toContain(runsOf("work", id)[0]!.pid);
  });
});
