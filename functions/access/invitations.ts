import type {
  Caller,
  Invitation,
  MadeInvitation,
  NewInvitation,
  Offer,
} from "#shared/api/access.ts";
import { Problem } from "#shared/problem.ts";
import { DAY_MS } from "#shared/values/time.ts";
import { siteUrl } from "../http/urls.ts";
import { mapLimited } from "../runtime/concurrency.ts";
import { derivedId, randomId } from "../runtime/ids.ts";
import { loadWorkbook } from "../workbooks/load.ts";
import type { Idempotency } from "../workbooks/receipts.ts";
import type { WorkbookState } from "../workbooks/state.ts";
import type { Person } from "./callers.ts";
import { findKey } from "./keys.ts";
import { alreadyShown, invalidExpiry } from "./refusals.ts";
import {
  changeRoster,
  newMember,
  readRoster,
  type Roster,
  type StoredInvitation,
} from "./roster.ts";
import { strongerOf } from "./roles.ts";
import { hashOf, hasPassed, matchesHash, newSecret } from "./secrets.ts";

const USUAL_DAYS = 7;
const MOST_DAYS = 30;
/** Members and open invitations together. They share one record. */
const MOST_PLACES = 500;
const READS_AT_ONCE = 8;

function expiryOf({ expires }: NewInvitation): string {
  if (expires === undefined) return new Date(Date.now() + USUAL_DAYS * DAY_MS).toISOString();
  if (!hasPassed(expires) && Date.parse(expires) <= Date.now() + MOST_DAYS * DAY_MS) {
    return new Date(expires).toISOString();
  }
  throw invalidExpiry(`Choose a time within the next ${MOST_DAYS} days.`);
}

export async function invite(
  workbook: string,
  asked: NewInvitation,
  maker: Caller,
  idempotency: Idempotency | undefined,
): Promise<MadeInvitation> {
  const invitation = {
    id: idempotency ? derivedId([idempotency.key], 20) : randomId(),
    role: asked.role,
    note: asked.note ?? "",
    created: new Date().toISOString(),
    by: maker.name,
    expires: expiryOf(asked),
  };
  const secret = `${workbook}_${newSecret()}`;
  const fingerprint = idempotency?.fingerprint;

  await changeRoster(workbook, ({ members, invitations }) => {
    const earlier = invitations.find((each) => each.invitation.id === invitation.id);
    if (earlier) {
      throw alreadyShown("invitation", invitation.id, earlier.fingerprint === fingerprint);
    }
    if (members.length + invitations.length >= MOST_PLACES) {
      const detail = `A workbook has at most ${MOST_PLACES} members and invitations. Remove one first.`;
      throw new Problem(422, "too-many-members", detail);
    }
    const stored = {
      invitation,
      maker: { id: maker.id, kind: maker.kind },
      hash: hashOf(secret),
      fingerprint,
    };
    return { invitations: [...invitations, stored] };
  });
  return { ...invitation, secret, link: `${siteUrl("join")}#${secret}` };
}

export const invitationNotFound = (): Problem =>
  new Problem(
    404,
    "invitation-not-found",
    "This invitation has been used, has expired or was withdrawn. An owner can make a new one.",
  );

async function workbookIn(secret: string): Promise<WorkbookState> {
  const snapshot = await loadWorkbook(secret.split("_")[0]!);
  if (!snapshot) throw invitationNotFound();
  return snapshot.state;
}

/** One that a key made stands only as long as that key. */
async function stands({ maker }: StoredInvitation): Promise<boolean> {
  if (maker.kind !== "key") return true;
  const stored = await findKey(maker.id);
  return stored !== undefined && !hasPassed(stored.key.expires);
}

export async function openInvitations(workbook: string): Promise<Invitation[]> {
  const { invitations } = await readRoster(workbook);
  const standing = await mapLimited(invitations, READS_AT_ONCE, stands);
  return invitations.filter((_, at) => standing[at]).map(({ invitation }) => invitation);
}

function invitationIn({ invitations }: Roster, secret: string): StoredInvitation {
  const stored = invitations.find(({ hash }) => matchesHash(secret, hash));
  if (!stored) throw invitationNotFound();
  return stored;
}

export async function previewInvitation(secret: string): Promise<Offer> {
  const { id, name } = await workbookIn(secret);
  const stored = invitationIn(await readRoster(id), secret);
  if (!(await stands(stored))) throw invitationNotFound();
  const { role, by } = stored.invitation;
  return { workbook: id, name, role, by };
}

/** An invitation never lowers the role of one who is a member already. */
export async function acceptInvitation(secret: string, person: Person): Promise<Offer> {
  const offer = await previewInvitation(secret);
  const isPerson = ({ id }: Person) => id === person.id;
  const { members } = await changeRoster(offer.workbook, (roster) => {
    const used = invitationIn(roster, secret).invitation;
    const role = strongerOf(roster.members.find(isPerson)?.role ?? used.role, used.role);
    return {
      members: [...roster.members.filter((each) => !isPerson(each)), newMember(person, role)],
      invitations: roster.invitations.filter(({ invitation }) => invitation !== used),
    };
  });
  return { ...offer, role: members.find(isPerson)!.role };
}
