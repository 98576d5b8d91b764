import {
  memberListSchema,
  memberPatchSchema,
  memberSchema,
  type Caller,
  type Member,
  type Role,
} from "#shared/api/access.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { unversionedRoute } from "../http/unversioned-route.ts";
import { deleteKeysOfFormerOwners } from "./keys.ts";
import { changeRoster, readRoster, type Roster } from "./roster.ts";
import { requireRole } from "./roles.ts";

const MEMBER_PATH = "/workbooks/{workbook}/members/{member}";

const memberId = (given: string, caller: Caller): string => (given === "me" ? caller.id : given);

function requireMember({ members }: Roster, id: string): Member {
  const member = members.find((candidate) => candidate.id === id);
  if (member) return member;
  const detail = `The workbook has no member ${quote(id)}. Check its list of members.`;
  throw new Problem(404, "member-not-found", detail);
}

const isOwner = ({ role }: Member): boolean => role === "owner";

/** With no role, the member goes. */
function withRole(roster: Roster, id: string, role: Role | null, caller: Caller): Roster {
  const member = requireMember(roster, id);
  const members = roster.members.flatMap((each) => {
    if (each !== member) return each;
    return role ? { ...each, role } : [];
  });
  if (role === "owner") return { ...roster, members };
  if (isOwner(member) && id === caller.id && !members.some(isOwner)) {
    const detail = "You are the only owner. Make another member an owner first.";
    throw new Problem(409, "last-owner", detail);
  }
  // Otherwise an owner who is put out could come back by a link that they made before.
  return { members, invitations: roster.invitations.filter(({ maker }) => maker.id !== id) };
}

async function setRole(workbook: string, id: string, role: Role | null, caller: Caller) {
  try {
    return await changeRoster(workbook, (roster) => withRole(roster, id, role, caller));
  } finally {
    // Even where the member has gone: this may be the repeat of a request that failed half-way.
    await deleteKeysOfFormerOwners(workbook);
  }
}

const listMembers = unversionedRoute(
  {
    method: "GET",
    path: "/workbooks/{workbook}/members",
    name: "listMembers",
    summary: "The people who have a role in a workbook",
    access: "viewer",
    response: { status: 200, schema: memberListSchema },
  },
  async ({ workbook }) => ({ json: { members: (await readRoster(workbook.id)).members } }),
);

const changeMember = unversionedRoute(
  {
    method: "PATCH",
    path: MEMBER_PATH,
    name: "changeMember",
    summary: "Give a member another role",
    access: "owner",
    body: memberPatchSchema,
    response: { status: 200, schema: memberSchema },
  },
  async ({ workbook, caller, parameters, body }) => {
    const id = memberId(parameters.member, caller!);
    const roster = await setRole(workbook.id, id, body.role, caller!);
    return { json: requireMember(roster, id) };
  },
);

const removeMember = unversionedRoute(
  {
    method: "DELETE",
    path: MEMBER_PATH,
    name: "removeMember",
    summary: "Remove a member, as an owner; or leave, with `me` as the member",
    access: "viewer",
    response: { status: 204 },
  },
  async ({ workbook, role, caller, parameters }) => {
    const id = memberId(parameters.member, caller!);
    if (id !== caller!.id) requireRole(role, "owner");
    await setRole(workbook.id, id, null, caller!);
    return {};
  },
);

export const memberRoutes = [listMembers, changeMember, removeMember];
