import type { Feed } from "#shared/api/feeds.ts";
import type { RefreshSettings } from "#shared/api/refresh.ts";
import type { UploadStatus } from "#shared/api/uploads.ts";
import { Problem } from "#shared/problem.ts";
import type { ApiClient, SheetAddress } from "#client/client.ts";

function undefinedIfMissing(error: unknown): undefined {
  if (error instanceof Problem && error.status === 404) return undefined;
  throw error;
}

/** Where a sheet's data comes from, as its editors see it. */
export class SheetSource {
  settings = $state.raw<RefreshSettings>();
  /** Absent for a sheet that no file has filled, or whose upload is forgotten. */
  lastImport = $state.raw<UploadStatus>();
  feed = $state.raw<Feed>();
  /** Those of the whole workbook that are under way, waiting or lately failed. */
  uploads = $state.raw<UploadStatus[]>([]);

  readonly address: SheetAddress;
  readonly #api: ApiClient;
  #hasReadFeed = false;
  #lastLoad: Promise<unknown> = Promise.resolve();

  constructor(api: ApiClient, address: SheetAddress) {
    this.#api = api;
    this.address = address;
  }

  get isCheckingFeed(): boolean {
    return ["pending", "fetching", "importing"].includes(this.feed?.state ?? "");
  }

  async load(): Promise<void> {
    await this.loadSettings();
    await this.loadNews();
  }

  /** What changes with the workbook's version. */
  loadSettings(): Promise<void> {
    return this.#inTurn(async () => {
      const settings = await this.#api.refreshSettings(this.address);
      const id = settings.lastImport?.upload;
      if (id !== this.lastImport?.id) {
        this.lastImport = id ? await this.#api.upload(id).catch(undefinedIfMissing) : undefined;
      }
      this.settings = settings;
    });
  }

  /** What changes while the version stays. */
  loadNews(): Promise<void> {
    return this.#inTurn(async () => {
      this.uploads = await this.#api.openUploads(this.address.workbook);
      // Most sheets have no feed, and asking each time would be a billed call.
      if (this.feed ?? !this.#hasReadFeed) await this.#readFeed();
    });
  }

  loadFeed(): Promise<void> {
    return this.#inTurn(() => this.#readFeed());
  }

  async #readFeed(): Promise<void> {
    const hasFeed = this.feed !== undefined || (await this.#api.hasFeed(this.address));
    this.feed = hasFeed ? await this.#api.feed(this.address).catch(undefinedIfMissing) : undefined;
    this.#hasReadFeed = true;
  }

  /** One load at a time, so that a late answer never replaces a newer one. */
  #inTurn(load: () => Promise<void>): Promise<void> {
    const loaded = this.#lastLoad.then(load);
    this.#lastLoad = loaded.catch(() => undefined);
    return loaded;
  }
}
