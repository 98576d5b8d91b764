import type { Caller } from "#shared/api/access.ts";
import { Problem } from "#shared/problem.ts";
import { ApiClient } from "#client/client.ts";
import { apiAddress } from "./api-address.ts";
import { recall, remember } from "./preferences.ts";
import { reloadData } from "./reload-data.ts";

const refusedKey = () =>
  new Problem(401, "key-refused", "That key was not accepted. Check that you copied all of it.");

/** Who is signed in. */
class Account {
  caller = $state.raw<Caller>();
  /** Why the sign-in dialog is open, if it is. */
  prompt = $state<"asked" | "expired">();

  #token = recall("token");

  readonly api = new ApiClient({
    base: apiAddress,
    token: () => this.#token,
    onTokenRefused: (token) => this.#expire(token),
  });

  get isOwner(): boolean {
    return this.caller?.role === "owner";
  }

  get canEdit(): boolean {
    return this.isOwner || this.caller?.role === "editor";
  }

  /** Finds out whose the stored token is. */
  async restore(): Promise<void> {
    if (!this.#token || this.caller) return;
    // Should the API be down, the page's own request fails too and says so.
    this.caller = await this.api.caller().catch(() => undefined);
  }

  /** A key is stored only once the API accepts it, so a wrong one never replaces a good one. */
  async signIn(key: string): Promise<void> {
    // Anything but visible ASCII cannot be sent in a header.
    if (!/^[ -~]+$/.test(key)) throw refusedKey();
    try {
      this.#adopt(key, await new ApiClient({ base: apiAddress, token: () => key }).caller());
    } catch (error) {
      throw error instanceof Problem && error.status === 401 ? refusedKey() : error;
    }
  }

  signOut(): void {
    this.#adopt(null, undefined);
  }

  /** Follows a sign-in or sign-out in another tab. */
  async followStorage(): Promise<void> {
    if (recall("token") === this.#token) return;
    this.#token = recall("token");
    this.caller = undefined;
    await reloadData();
  }

  #adopt(token: string | null, caller: Caller | undefined): void {
    this.#token = token;
    this.caller = caller;
    remember("token", token);
  }

  #expire(token: string): void {
    if (token !== this.#token) return;
    this.signOut();
    this.prompt = "expired";
  }
}

export const account = new Account();
export const { api } = account;
