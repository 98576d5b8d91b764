import {
  invitationListSchema,
  invitationSecretSchema,
  madeInvitationSchema,
  newInvitationSchema,
  offerSchema,
} from "#shared/api/access.ts";
import { Problem } from "#shared/problem.ts";
import { siteRoute } from "../http/define.ts";
import { unversionedRoute } from "../http/unversioned-route.ts";
import {
  acceptInvitation,
  invitationNotFound,
  invite,
  openInvitations,
  previewInvitation,
} from "./invitations.ts";
import { changeRoster } from "./roster.ts";

const INVITATIONS_PATH = "/workbooks/{workbook}/invitations";

const listInvitations = unversionedRoute(
  {
    method: "GET",
    path: INVITATIONS_PATH,
    name: "listInvitations",
    summary: "The invitations that are still open, without their secrets",
    access: "owner",
    response: { status: 200, schema: invitationListSchema },
  },
  async ({ workbook }) => ({ json: { invitations: await openInvitations(workbook.id) } }),
);

const createInvitation = unversionedRoute(
  {
    method: "POST",
    path: INVITATIONS_PATH,
    name: "createInvitation",
    summary: "Make a link that lets one person join with a role. It is shown once",
    access: "owner",
    headers: { "Idempotency-Key": "Makes a repeat of this request a 409, and no second link." },
    body: newInvitationSchema,
    response: { status: 201, schema: madeInvitationSchema },
  },
  async ({ workbook, body, caller, idempotency }) => ({
    json: await invite(workbook.id, body, caller!, idempotency),
  }),
);

const withdrawInvitation = unversionedRoute(
  {
    method: "DELETE",
    path: `${INVITATIONS_PATH}/{invitation}`,
    name: "withdrawInvitation",
    summary: "Withdraw an invitation, given its id",
    access: "owner",
    response: { status: 204 },
  },
  async ({ workbook, parameters }) => {
    await changeRoster(workbook.id, ({ invitations }) => {
      const others = invitations.filter(
        ({ invitation }) => invitation.id !== parameters.invitation,
      );
      if (others.length === invitations.length) throw invitationNotFound();
      return { invitations: others };
    });
    return {};
  },
);

// The secret is posted, since addresses end up in logs.
const preview = siteRoute(
  {
    method: "POST",
    path: "/invitations/preview",
    name: "previewInvitation",
    summary: "Tell what an invitation offers, without using it",
    access: "anyone",
    body: invitationSecretSchema,
    response: { status: 200, schema: offerSchema },
  },
  async ({ body }) => ({ json: await previewInvitation(body.secret) }),
);

const accept = siteRoute(
  {
    method: "POST",
    path: "/invitations/accept",
    name: "acceptInvitation",
    summary: "Use an invitation, and so become a member",
    access: "signed-in",
    body: invitationSecretSchema,
    response: { status: 200, schema: offerSchema },
  },
  async ({ body, caller }) => {
    if (caller?.person) return { json: await acceptInvitation(body.secret, caller.person) };
    const detail = "A key cannot become a member. Sign in with the site's provider to accept.";
    throw new Problem(403, "person-required", detail);
  },
);

export const invitationRoutes = [
  listInvitations,
  createInvitation,
  withdrawInvitation,
  preview,
  accept,
];
