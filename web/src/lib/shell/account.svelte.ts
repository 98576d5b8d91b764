import { page } from "$app/state";
import { ApiClient, type RequestOptions } from "#client/client.ts";
import type { Caller } from "#shared/api/access.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import { Problem } from "#shared/problem.ts";
import type { Lease } from "../access/openid.ts";
import { apiAddress } from "./api-address.ts";
import { Credentials } from "./credentials.ts";
import { onOutage } from "./outage.ts";
import { recall, remember } from "./preferences.ts";
import { reloadData } from "./reload-data.ts";

const credentials = new Credentials();

/** Who is signed in, and what they may do in the workbook on show. */
class Account {
  caller = $state.raw<Caller>();
  /** Why the sign-in dialog is open, if it is. */
  prompt = $state<"asked" | "key-ended" | "sign-in-ended">();
  /** Whether a sign-in ended under this page, which may therefore hold unsaved work. */
  wasInterrupted = $state(false);

  readonly role = $derived((page.data.workbook as Workbook | undefined)?.role ?? null);
  readonly isOwner = $derived(this.role === "owner");
  readonly canEdit = $derived(this.isOwner || this.role === "editor");

  #callersToken: string | null = null;
  #interruption?: { over: Promise<void>; end: () => void };

  /** Finds out whose the stored token is, unless that is known. */
  async restore(): Promise<void> {
    if (credentials.token !== this.#callersToken) await this.check();
  }

  /** Asks the API, which is how a token is found to be refused where only reads are made. */
  async check(): Promise<void> {
    try {
      this.caller = credentials.token ? await api.caller() : undefined;
      this.#callersToken = credentials.token;
    } catch {
      // Should the API be down, the page's own request fails too and says so.
    }
  }

  /** A token is stored only once the API accepts it, so a wrong one never replaces a good one. */
  async signIn(token: string, lease?: Lease): Promise<void> {
    this.caller = await new ApiClient({ base: apiAddress, token: () => token }).caller();
    this.#callersToken = token;
    remember("signedOut", null);
    credentials.keep(token, lease);
    this.closePrompt();
  }

  signOut(): void {
    remember("signedOut", "yes");
    this.#forget();
  }

  closePrompt(): void {
    this.prompt = undefined;
    this.#interruption?.end();
    this.#interruption = undefined;
  }

  /** Follows a sign-in, a renewal or a sign-out in another tab. */
  async followStorage(): Promise<void> {
    const stored = recall("token");
    if (stored === credentials.token) return;
    if (!stored && !recall("signedOut")) {
      this.expire(credentials.token);
      return;
    }
    credentials.follow();
    this.closePrompt();
    await reloadData();
  }

  /** Settles once the token is fresh, or its owner has answered the call to sign in again. */
  async ready(): Promise<void> {
    await credentials.renewIfDue();
    if (credentials.hasRunOut) this.expire(credentials.token);
    await this.#interruption?.over;
  }

  expire(token: string | null): void {
    if (token !== credentials.token) return;
    this.prompt = credentials.lease ? "sign-in-ended" : "key-ended";
    if (this.caller) {
      this.wasInterrupted = true;
      let end!: () => void;
      const over = new Promise<void>((resolve) => (end = resolve));
      this.#interruption ??= { over, end };
    }
    this.#forget();
  }

  #forget(): void {
    this.caller = undefined;
    this.#callersToken = null;
    credentials.keep(null);
  }
}

/** Holds each request back while a sign-in is renewed, so that an edit outlives its token. */
class SiteClient extends ApiClient {
  override async send(path: string, options?: RequestOptions): Promise<Response> {
    await account.ready();
    const { token } = credentials;
    try {
      return await super.send(path, options);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      // To a read, a revoked key is nobody, who finds no private workbook.
      const mayBeRevoked = token !== null && error.code === "workbook-not-found";
      if (mayBeRevoked) await account.check();
      else if (error.status !== 401) throw error;

      // A request that was refused so has changed nothing, and is safe to repeat.
      if (credentials.token !== token) return this.send(path, options);
      if (mayBeRevoked) throw error;
      throw new Problem(401, error.code, "You are signed out. Sign in, then try again.");
    }
  }
}

export const account = new Account();

export const api: ApiClient = new SiteClient({
  base: apiAddress,
  token: () => credentials.token,
  onTokenRefused: (token) => account.expire(token),
  onOutage,
});

/** For what needs no token, and must not wait for one. */
export const publicApi = new ApiClient({ base: apiAddress, onOutage });
