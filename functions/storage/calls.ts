import { countTransaction } from "../runtime/invocation.ts";
import { account } from "./account.ts";
import { containerNames, queueNames, tableNames } from "./names.ts";

interface SdkError {
  statusCode?: number;
  code?: string;
  details?: { errorCode?: string };
  message: string;
}

/** Storage did not answer, or answered that it is busy. Trying again later may work. */
export class StorageUnavailable extends Error {
  override readonly name = "StorageUnavailable";
}

/** The record exists already, or has changed since it was read. It may be our own first try. */
export class StorageConflict extends Error {
  override readonly name = "StorageConflict";
}

export class StorageMissing extends Error {
  override readonly name = "StorageMissing";
}

function translate(error: unknown): unknown {
  if (!(error instanceof Error) || error.name !== "RestError") return error;
  const { statusCode: status, message } = error as SdkError;
  const options = { cause: error };
  if (status === 404) return new StorageMissing(message, options);
  if (status === 409 || status === 412) return new StorageConflict(message, options);
  if (status === undefined || status === 408 || status === 429 || status >= 500) {
    return new StorageUnavailable(message, options);
  }
  return error;
}

function lacksResource(error: unknown): boolean {
  const { code, details } = error as SdkError;
  return /^(Table|Container|Queue)NotFound$/.test(code ?? details?.errorCode ?? "");
}

let creating: Promise<unknown> | undefined;

/** Creates the tables, containers and queues that are missing. */
async function createResources(): Promise<void> {
  const { tables, blobs, queues } = account();
  creating ??= Promise.all([
    ...tableNames.map((name) => tables[name].createTable()),
    ...containerNames.map((name) => blobs.getContainerClient(name).createIfNotExists()),
    ...queueNames.map((name) => queues.getQueueClient(name).createIfNotExists()),
  ]).finally(() => (creating = undefined));
  await creating;
}

/**
 * Makes one billed storage transaction. Resources are created when one turns out to be missing,
 * so that an ordinary cold start pays nothing for checking.
 */
export async function call<T>(request: () => Promise<T>): Promise<T> {
  countTransaction();
  try {
    return await request().catch(async (error: unknown) => {
      if (!lacksResource(error)) throw error;
      await createResources();
      return request();
    });
  } catch (error) {
    throw translate(error);
  }
}

export async function unlessMissing<T>(result: Promise<T>): Promise<T | undefined> {
  try {
    return await result;
  } catch (error) {
    if (error instanceof StorageMissing) return undefined;
    throw error;
  }
}

let hasResources = false;

/** Throws unless storage answers. The first check also sets up a new account. */
export async function checkStorage(): Promise<void> {
  if (!hasResources) await call(createResources);
  hasResources = true;
  await unlessMissing(call(() => account().tables.catalogue.getEntity("health", "health")));
}
