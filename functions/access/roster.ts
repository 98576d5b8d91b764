import type { Caller, Invitation, Member, Role } from "#shared/api/access.ts";
import { randomId } from "../runtime/ids.ts";
import { StorageConflict } from "../storage/calls.ts";
import { Table } from "../storage/tables.ts";
import type { Person } from "./callers.ts";
import { hasPassed } from "./secrets.ts";

export interface StoredInvitation {
  invitation: Invitation;
  maker: Pick<Caller, "id" | "kind">;
  hash: string;
  /** Of the request that made it, where that had an `Idempotency-Key`. */
  fingerprint?: string;
}

/** One record, so that one write both uses an invitation up and adds its member. */
export interface Roster {
  members: readonly Member[];
  invitations: readonly StoredInvitation[];
}

// It lies outside the workbook's log, so no restore or undo can reach it.
const table = new Table<Roster & { writers: string[] }>("access");
const WRITERS_KEPT = 16;
const keyOf = (workbook: string) => ({ partition: workbook, key: "roster" });

const current = (stored?: Roster): Roster => ({
  members: stored?.members ?? [],
  invitations: stored?.invitations.filter(({ invitation }) => !hasPassed(invitation.expires)) ?? [],
});

export const readRoster = async (workbook: string): Promise<Roster> =>
  current((await table.get(keyOf(workbook)))?.value);

/** `change` runs again, on the newer roster, each time that another writer gets in first. */
export async function changeRoster(
  workbook: string,
  change: (roster: Roster) => Partial<Roster>,
): Promise<Roster> {
  const writer = randomId();
  for (;;) {
    const stored = await table.get(keyOf(workbook));
    const roster = current(stored?.value);
    // A request whose reply was lost is sent again, so a rival may be our own first try.
    const earlier = stored?.value.writers ?? [];
    if (earlier.includes(writer)) return roster;

    const writers = [writer, ...earlier].slice(0, WRITERS_KEPT);
    const record = { ...keyOf(workbook), value: { ...roster, ...change(roster), writers } };
    try {
      await (stored ? table.replace(record, stored.etag) : table.insert(record));
      return record.value;
    } catch (error) {
      if (!(error instanceof StorageConflict)) throw error;
    }
  }
}

export const newMember = (person: Person, role: Role): Member => ({
  ...person,
  role,
  joined: new Date().toISOString(),
});

/** Makes the person who creates a workbook its owner. */
export async function foundRoster(workbook: string, founder: Person): Promise<void> {
  await changeRoster(workbook, ({ members }) =>
    members.length > 0 ? {} : { members: [newMember(founder, "owner")] },
  );
}

export const deleteRoster = (workbook: string): Promise<void> => table.delete(keyOf(workbook));
