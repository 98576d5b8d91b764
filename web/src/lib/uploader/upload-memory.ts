import type { Batch, Destination, FileIdentity, FileUpload } from "./file-upload.svelte.ts";

export interface RememberedUpload extends FileIdentity {
  id: string;
  destination: Destination;
  batch: Batch;
}

/**
 * Keeps unfinished uploads in local storage, so that they outlive the page. A page holds a lock on
 * each one that it lists, so another tab takes it over only once this one has gone.
 */
export class UploadMemory {
  readonly #prefix: string;
  /** By id: ends this page's claim. */
  readonly #releases = new Map<string, () => void>();

  constructor(endpoint: string) {
    this.#prefix = `cartable.upload ${endpoint} `;
  }

  remember({ id, name, size, lastModified, destination, batch }: FileUpload): void {
    if (!id) return;
    this.#claim(id);
    const record: RememberedUpload = { id, name, size, lastModified, destination, batch };
    withStorage((storage) => storage.setItem(this.#prefix + id, JSON.stringify(record)));
  }

  forget(id: string | undefined): void {
    if (!id) return;
    withStorage((storage) => storage.removeItem(this.#prefix + id));
    this.#releases.get(id)?.();
    this.#releases.delete(id);
  }

  /** Calls back, now or later, with each upload to the workbook that no page looks after. */
  adopt(workbook: string | undefined, onfound: (upload: RememberedUpload) => void): void {
    const keys = withStorage(Object.keys) ?? [];
    for (const key of keys.filter((one) => one.startsWith(this.#prefix))) {
      const record = read(key);
      if (!record?.destination || record.destination.workbook !== workbook) continue;
      // The other tab may have finished it by the time that it lets go.
      this.#claim(record.id, () => (read(key) ? onfound(record) : this.forget(record.id)));
    }
  }

  /** Leaves the uploads to whichever page asks next. */
  release(): void {
    for (const release of this.#releases.values()) release();
    this.#releases.clear();
  }

  #claim(id: string, onclaimed?: () => void): void {
    if (this.#releases.has(id)) return;
    const released = new Promise<void>((resolve) => this.#releases.set(id, resolve));
    const hold = () => {
      if (this.#releases.has(id)) onclaimed?.();
      return released;
    };
    // Locks need HTTPS or loopback. Without them two tabs may list one upload, which is harmless.
    if ("locks" in navigator) navigator.locks.request(this.#prefix + id, hold).catch(hold);
    else queueMicrotask(() => void hold());
  }
}

const read = (key: string) =>
  withStorage((storage) => JSON.parse(storage.getItem(key) ?? "null") as RememberedUpload | null);

/** A browser may block storage. Uploads then work, but do not outlive the page. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
