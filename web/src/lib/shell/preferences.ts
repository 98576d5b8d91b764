type Preference = "token" | "theme" | "split";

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
