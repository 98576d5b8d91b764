import type { ApiClient } from "../client.ts";

/** Things that can be listed, made and deleted. */
export class Collection<Item, New, Made = Item> {
  protected readonly api: ApiClient;
  readonly #path: string;

  /** @internal */
  constructor(api: ApiClient, path: string) {
    this.api = api;
    this.#path = path;
  }

  protected pathOf(id: string): string {
    return `${this.#path}/${encodeURIComponent(id)}`;
  }

  async list(): Promise<Item[]> {
    // A list comes under the name that ends its path.
    const answer = await this.api.json<Record<string, Item[]>>(this.#path);
    return answer[this.#path.split("/").pop()!]!;
  }

  create(body: New): Promise<Made> {
    return this.api.json(this.#path, { method: "POST", body });
  }

  async delete(id: string): Promise<void> {
    await this.api.send(this.pathOf(id), { method: "DELETE" });
  }
}

/** Things that can also be changed. Only the members that are given change. */
export class EditableCollection<Item, New> extends Collection<Item, New> {
  update(id: string, body: Partial<New>): Promise<Item> {
    return this.api.json(this.pathOf(id), { method: "PATCH", body });
  }
}
