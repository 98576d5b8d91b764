import type { Grant, Lease } from "../access/openid.ts";
import { recall, recallJson, remember, rememberJson } from "./preferences.ts";

const RETRY_MS = 30_000;

/** The token of this tab, which it shares with the others through local storage. */
export class Credentials {
  token = recall("token");
  /** A key has none. */
  lease = recallJson("lease");
  #renewal?: Promise<void>;

  get hasRunOut(): boolean {
    return this.lease !== undefined && Date.now() >= this.lease.endsAt;
  }

  keep(token: string | null, lease?: Lease): void {
    this.token = token;
    this.lease = lease;
    rememberJson("lease", lease);
    remember("token", token);
  }

  /** Takes what another tab has stored. */
  follow(): void {
    this.token = recall("token");
    this.lease = recallJson("lease");
  }

  async renewIfDue(): Promise<void> {
    if (!this.lease?.refreshToken || Date.now() < this.lease.renewAt) return;
    // A provider may take each refresh token only once, so tabs go in turn.
    await (this.#renewal ??= navigator.locks
      .request("cartable.renewal", () => this.#renew())
      .finally(() => (this.#renewal = undefined)));
  }

  async #renew(): Promise<void> {
    this.follow();
    const { token, lease } = this;
    if (!lease?.refreshToken || Date.now() < lease.renewAt) return;

    let grant: Grant | undefined;
    try {
      const { renew } = await import("../access/openid.ts");
      grant = await renew(lease.provider, lease.refreshToken);
    } catch {
      // The present token serves until it runs out, and there may be time for another try.
      lease.renewAt = Math.min(Date.now() + RETRY_MS, lease.endsAt);
    }
    // Whoever signed out meanwhile stays signed out.
    if (this.token === token) this.keep(grant?.token ?? token, grant?.lease ?? lease);
  }
}
