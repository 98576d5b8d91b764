import { fetchSignIn } from "#client/access.ts";
import { Problem } from "#shared/problem.ts";
import { account, publicApi } from "../shell/account.svelte.ts";
import { recall } from "../shell/preferences.ts";
import type { Ending, Provider } from "./openid.ts";

const isRefusal = (error: unknown): error is Problem =>
  error instanceof Problem && error.status === 401;

export const findProvider = async (): Promise<Provider | null> =>
  (await fetchSignIn(publicApi)).provider;

export function providerName({ issuer }: Provider): string {
  const { host } = new URL(issuer);
  return host === "login.microsoftonline.com" ? "Microsoft" : host;
}

export async function signInWithKey(key: string): Promise<void> {
  const detail =
    "That key was not accepted. Check that you copied all of it, and that it is current.";
  const refusal = new Problem(401, "key-refused", detail);
  // Anything but visible ASCII cannot be sent in a header.
  if (!/^[ -~]+$/.test(key)) throw refusal;
  await account.signIn(key).catch((error: unknown) => {
    throw isRefusal(error) ? refusal : error;
  });
}

export async function leaveForProvider(provider: Provider, ending: Ending): Promise<void> {
  if (!isSecureContext) {
    throw new Problem(400, "insecure-site", "Signing in needs HTTPS. Open this site by https://.");
  }
  const { beginSignIn } = await import("./openid.ts");
  // The provider still knows whoever signed out here, and would let the next person in as them.
  await beginSignIn(provider, ending, recall("signedOut") !== null);
}

/** Finishes the sign-in that this tab began, and says where it ends. */
export async function returnFromProvider(answer: URLSearchParams): Promise<Ending> {
  const { finishSignIn, takeBegun } = await import("./openid.ts");
  const begun = takeBegun();
  const { token, lease } = await finishSignIn(begun, answer);
  await account.signIn(token, lease).catch((error: unknown) => {
    if (!isRefusal(error)) throw error;
    throw new Problem(401, error.code, `This site refused the provider's token. ${error.detail}`);
  });
  return begun.ending;
}
