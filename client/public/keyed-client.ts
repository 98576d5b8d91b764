import { Problem } from "#shared/problem.ts";
import { ApiClient, type RequestOptions } from "../client.ts";

/** A read with a dead key is answered as a visitor's. A script must not take that for the whole. */
export class KeyedClient extends ApiClient {
  override async send(path: string, options?: RequestOptions): Promise<Response> {
    const response = await super.send(path, options);
    if (!response.headers.has("www-authenticate")) return response;
    await response.body?.cancel();
    const detail = "The key is unknown, revoked or expired. Use a new one, or none.";
    throw new Problem(401, "sign-in-required", detail);
  }
}
