import type { NameTaken } from "#shared/api/files.ts";

/** What the files page has chosen for a name that is taken. Blank leaves it to the server. */
export const nameTaken = $state<{ choice: NameTaken | "" }>({ choice: "" });
