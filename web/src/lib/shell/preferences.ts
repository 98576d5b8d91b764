import type { Site } from "#shared/api/identity.ts";
import type { Lease } from "../access/openid.ts";

interface Structured {
  site: Site;
  lease: Lease;
}

type Preference = "token" | "signedOut" | "theme" | "split" | keyof Structured;

// A browser may block storage altogether. The site then works, but remembers nothing.

export function recall(name: Preference): string | null {
  try {
    return localStorage.getItem(`cartable.${name}`);
  } catch {
    return null;
  }
}

export function remember(name: Preference, value: string | null): void {
  try {
    if (value === null) localStorage.removeItem(`cartable.${name}`);
    else localStorage.setItem(`cartable.${name}`, value);
  } catch {
    // Nothing is lost that the user cannot enter again.
  }
}

export function recallJson<Name extends keyof Structured>(
  name: Name,
): Structured[Name] | undefined {
  try {
    return (JSON.parse(recall(name) ?? "null") as Structured[Name] | null) ?? undefined;
  } catch {
    return undefined;
  }
}

export function rememberJson<Name extends keyof Structured>(name: Name, value?: Structured[Name]) {
  remember(name, value ? JSON.stringify(value) : null);
}
