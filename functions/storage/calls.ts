import { setMaxListeners } from "node:events";
import { countTransaction } from "../runtime/invocation.ts";
import { account } from "./account.ts";
import { lacksResource, StorageMissing } from "./errors.ts";
import { containerNames, queueNames, tableNames } from "./names.ts";
import { backOff, withDeadline } from "./patience.ts";

export { StorageConflict, StorageMissing, StorageUnavailable } from "./errors.ts";

/** Options for the SDK, which end the request when its time is up. */
interface Limits {
  abortSignal: AbortSignal;
}

let creating: Promise<unknown> | undefined;

/** Creates the tables, containers and queues that are missing. */
async function createResources(limits: Limits): Promise<void> {
  const { tables, blobs, queues } = account();
  const count = tableNames.length + containerNames.length + queueNames.length;
  // Each request listens to the one signal, and Node warns of more than ten.
  setMaxListeners(count + 2, limits.abortSignal);
  creating ??= Promise.all([
    ...tableNames.map((name) => tables[name].createTable(limits)),
    ...containerNames.map((name) => blobs.getContainerClient(name).createIfNotExists(limits)),
    ...queueNames.map((name) => queues.getQueueClient(name).createIfNotExists(limits)),
  ]).finally(() => (creating = undefined));
  await creating;
}

/**
 * Makes one storage transaction, and repeats it while storage is busy or out of reach. A try that
 * failed may have taken effect. Resources are created when one turns out to be missing, so that an
 * ordinary cold start pays nothing for checking.
 */
export async function call<T>(request: (limits: Limits) => Promise<T>): Promise<T> {
  const tryOnce = (abortSignal: AbortSignal) =>
    request({ abortSignal }).catch(async (error: unknown) => {
      if (!lacksResource(error)) throw error;
      await createResources({ abortSignal });
      return request({ abortSignal });
    });

  const pauseOrThrow = backOff();
  for (;;) {
    countTransaction();
    try {
      return await withDeadline(tryOnce);
    } catch (error) {
      await pauseOrThrow(error);
    }
  }
}

/** Every page of a listing, each by a call of its own. A page can be empty and have a successor. */
export async function* pagesOf<Page extends { continuationToken?: string }>(
  open: (limits: Limits, continuationToken?: string) => AsyncIterator<Page>,
): AsyncGenerator<Page> {
  let token: string | undefined;
  do {
    const next = await call((limits) => open(limits, token).next());
    if (next.done) return;
    yield next.value;
    token = next.value.continuationToken;
  } while (token);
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
  const { catalogue } = account().tables;
  await unlessMissing(call((limits) => catalogue.getEntity("health", "health", limits)));
}
