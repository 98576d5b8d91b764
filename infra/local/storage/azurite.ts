// Azurite's command offers no way to learn of a commit or to ask for a save, so its servers are
// built here from its modules. They are not a public interface: the version is pinned exactly.
import { randomBytes } from "node:crypto";
import { createRequire } from "node:module";
import { join } from "node:path";
import { promisify } from "node:util";

export interface BlobAddress {
  container: string;
  blob: string;
}

export interface CommittedBlob extends BlobAddress {
  api: "PutBlob" | "PutBlockList" | "CopyBlob";
  url: string;
  properties: { etag: string; contentType?: string; contentLength?: number; blobType?: string };
}

export interface AzuriteEvents {
  blobCommitted(blob: CommittedBlob): void;
  messageEnqueued(queue: string): void;
}

export interface Azurite {
  connectionString: string;
  save(): Promise<void>;
  close(): Promise<void>;
}

type StoreMethod = (...args: unknown[]) => Promise<unknown>;
type Store = Record<string, StoreMethod> & {
  db: { saveDatabase(done: (error?: Error) => void): void };
};

interface Server {
  metadataStore: Store;
  extentMetadataStore?: Store;
  start(): Promise<void>;
  close(): Promise<void>;
  getHttpServerAddress(): string;
}

const account = "devstoreaccount1";
const load = createRequire(import.meta.url);

export async function startAzurite(folder: string, events: AzuriteEvents): Promise<Azurite> {
  // The emulator's usual key is public, and would open private workbooks to any local program.
  const key = randomBytes(64).toString("base64");
  process.env.AZURITE_ACCOUNTS = `${account}:${key}`;
  disableTelemetry(folder);

  const blob = createServer("Blob", folder);
  const queue = createServer("Queue", folder);
  const table = createServer("Table", folder);
  const servers = [blob, queue, table];
  await Promise.all(servers.map((server) => server.start()));

  watchCommits(blob, events);
  after(queue.metadataStore, "insertMessage", ([message]) => {
    events.messageEnqueued((message as { queueName: string }).queueName);
  });

  return {
    connectionString: [
      "DefaultEndpointsProtocol=http",
      `AccountName=${account}`,
      `AccountKey=${key}`,
      `BlobEndpoint=${endpoint(blob)}`,
      `QueueEndpoint=${endpoint(queue)}`,
      `TableEndpoint=${endpoint(table)}`,
    ].join(";"),
    async save() {
      const stores = servers.flatMap((server) => [
        server.metadataStore,
        server.extentMetadataStore ?? [],
      ]);
      await Promise.all(stores.flat().map(({ db }) => promisify(db.saveDatabase.bind(db))()));
    },
    async close() {
      await Promise.all(servers.map((server) => server.close()));
    },
  };
}

function endpoint(server: Server): string {
  return `${server.getHttpServerAddress()}/${account}`;
}

function disableTelemetry(folder: string): void {
  const telemetry = load("azurite/dist/src/common/Telemetry.js") as {
    AzuriteTelemetryClient: { init(folder: string, enabled: boolean): void };
  };
  telemetry.AzuriteTelemetryClient.init(folder, false);
}

function createServer(service: "Blob" | "Queue" | "Table", folder: string): Server {
  const name = service.toLowerCase();
  const construct = (part: string, ...args: unknown[]) => {
    const module = load(`azurite/dist/src/${name}/${service}${part}.js`) as {
      default: new (...args: unknown[]) => object;
    };
    return new module.default(...args);
  };
  // The file names are those of Azurite's own command, which can therefore open the folder too.
  const configuration = Object.assign(construct("Configuration"), {
    host: "127.0.0.1",
    port: 0,
    // In seconds. A request that meets a closing connection costs the SDKs a long pause.
    keepAliveTimeout: 3_600,
    enableAccessLog: false,
    skipApiVersionCheck: true,
    metadataDBPath: join(folder, `__azurite_db_${name}__.json`),
    extentDBPath: join(folder, `__azurite_db_${name}_extent__.json`),
    persistencePathArray: [
      {
        locationId: "Default",
        locationPath: join(folder, `__${name}storage__`),
        maxConcurrency: service === "Blob" ? 50 : 1,
      },
    ],
  });
  return construct("Server", configuration) as Server;
}

function watchCommits(server: Server, events: AzuriteEvents): void {
  const store = server.metadataStore;
  const report = async (api: CommittedBlob["api"], context: unknown, address: BlobAddress) => {
    const { container, blob } = address;
    const { properties } = (await store.getBlobProperties!(context, account, container, blob)) as {
      properties: CommittedBlob["properties"];
    };
    const path = blob.split("/").map(encodeURIComponent).join("/");
    const url = `${endpoint(server)}/${container}/${path}`;
    events.blobCommitted({ api, container, blob, url, properties });
  };
  const addressOf = (model: unknown): BlobAddress => {
    const { containerName, name } = model as { containerName: string; name: string };
    return { container: containerName, blob: name };
  };

  after(store, "createBlob", ([context, model]) => report("PutBlob", context, addressOf(model)));
  after(store, "commitBlockList", ([context, model]) =>
    report("PutBlockList", context, addressOf(model)),
  );
  for (const copy of ["startCopyFromURL", "copyFromURL"]) {
    after(store, copy, ([context, , target]) => report("CopyBlob", context, target as BlobAddress));
  }
}

/** Calls `listener` with the arguments of every call of a store's method that succeeds. */
function after(store: Store, method: string, listener: (args: unknown[]) => unknown): void {
  const original = store[method];
  if (!original) throw new Error(`This version of Azurite has no ${method}.`);
  store[method] = async (...args) => {
    const result = await original.apply(store, args);
    await listener(args);
    return result;
  };
}
