import type { WorkbookFile } from "#shared/api/files.ts";
import type { ApiClient } from "#client/client.ts";

interface Fetched {
  address: Promise<string>;
  request: AbortController;
  users: number;
}

/** Gives a workbook's pictures an address. Each is fetched once, and held only while in use. */
export class PictureSource {
  readonly #fetched = new Map<string, Fetched>();

  constructor(
    private readonly api: ApiClient,
    private readonly workbook: string,
  ) {}

  use(file: WorkbookFile): { address: Promise<string>; release: () => void } {
    const fetched = this.#fetched.get(file.id) ?? this.#fetch(file);
    this.#fetched.set(file.id, fetched);
    fetched.users++;

    const release = () => {
      if (--fetched.users > 0) return;
      this.#fetched.delete(file.id);
      fetched.request.abort();
      fetched.address.then(URL.revokeObjectURL.bind(URL), () => undefined);
    };
    return { address: fetched.address, release };
  }

  #fetch(file: WorkbookFile): Fetched {
    const request = new AbortController();
    return { address: this.#addressOf(file, request.signal), request, users: 0 };
  }

  async #addressOf({ id }: WorkbookFile, signal: AbortSignal): Promise<string> {
    // An image cannot send a token, so only a visitor's can load by itself.
    if (!this.api.authorization.Authorization) return this.api.fileAddress(this.workbook, id);
    const response = await this.api.openFile(this.workbook, id, signal);
    return URL.createObjectURL(await response.blob());
  }
}
