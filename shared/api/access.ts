import { z } from "zod";
import { nameSchema } from "./common.ts";

/** From the weakest to the strongest. Each may do all that those before it may. */
export const roleSchema = z.enum(["viewer", "editor", "owner"]).meta({ id: "Role" });
export type Role = z.infer<typeof roleSchema>;

const timeSchema = z.iso.datetime();
const expirySchema = z.iso.datetime({ offset: true });

export const callerSchema = z
  .object({
    id: z.string().describe("Stays the same for one key or one person, whatever their name."),
    kind: z.enum(["admin", "key", "person"]),
    name: z.string().describe("What history shows."),
    role: roleSchema.nullable().describe("A key's role. A person has one per workbook instead."),
    workbook: z.string().nullable().describe("The one workbook that a key is for."),
    expires: timeSchema.nullable().describe("When the token stops working."),
    mayCreate: z.boolean().describe("Whether the caller may create workbooks."),
    mayAdminister: z.boolean().describe("Whether the caller may change the site and its keys."),
  })
  .meta({ id: "Caller" });
export type Caller = z.infer<typeof callerSchema>;

export const signInSchema = z.object({
  provider: z
    .object({
      issuer: z.string(),
      clientId: z.string(),
      scope: z.string(),
      authorizationEndpoint: z.string(),
      tokenEndpoint: z.string(),
      endSessionEndpoint: z.string().nullable(),
      bearer: z
        .enum(["id_token", "access_token"])
        .describe("The member of the provider's token response to send to this API."),
    })
    .nullable()
    .describe("The OpenID Connect provider. Null where the site takes keys only."),
});
export type SignIn = z.infer<typeof signInSchema>;

export const keySchema = z
  .object({
    id: z.string(),
    name: z.string(),
    role: roleSchema,
    workbook: z.string().nullable().describe("Null for a key to every workbook."),
    created: timeSchema,
    by: z.string().describe("Who made it."),
    parent: z.string().nullable().describe("The id of the API key that made it, if one did."),
    expires: timeSchema.nullable(),
  })
  .meta({ id: "Key" });
export type ApiKey = z.infer<typeof keySchema>;

export const newKeySchema = z.strictObject({
  name: nameSchema,
  role: roleSchema,
  workbook: z.string().min(1).nullish().describe("Absent: every workbook."),
  expires: expirySchema.nullish().describe("Absent: when the key that makes it does, or never."),
});
export type NewKey = z.infer<typeof newKeySchema>;

export const madeKeySchema = keySchema.extend({ key: z.string().describe("Shown only now.") });
export type MadeKey = z.infer<typeof madeKeySchema>;

export const keyQuerySchema = z.object({
  workbook: z.string().optional().describe("Only this workbook's keys. Absent: all the site's."),
});

export const keyListSchema = z.object({ keys: z.array(keySchema) });

export const memberSchema = z
  .object({
    id: z.string().describe("The `id` that `/api/me` gives this person."),
    issuer: z.string(),
    subject: z.string(),
    name: z.string().describe("As the provider gave it when they joined."),
    email: z.string().nullable().describe("Likewise. It may be unverified, and grants nothing."),
    role: roleSchema,
    joined: timeSchema,
  })
  .meta({ id: "Member" });
export type Member = z.infer<typeof memberSchema>;

export const memberListSchema = z.object({ members: z.array(memberSchema) });

export const memberPatchSchema = z.strictObject({ role: roleSchema });

export const invitationSchema = z
  .object({
    id: z.string(),
    role: roleSchema,
    note: z.string().describe("Whom it is for. Only owners see it."),
    created: timeSchema,
    by: z.string(),
    expires: timeSchema,
  })
  .meta({ id: "Invitation" });
export type Invitation = z.infer<typeof invitationSchema>;

export const invitationListSchema = z.object({ invitations: z.array(invitationSchema) });

export const newInvitationSchema = z.strictObject({
  role: roleSchema,
  note: z.string().trim().max(200).optional(),
  expires: expirySchema.optional().describe("By default in 7 days, and in 30 at the latest."),
});
export type NewInvitation = z.infer<typeof newInvitationSchema>;

export const madeInvitationSchema = invitationSchema.extend({
  secret: z.string().describe("Shown only now."),
  link: z.string().describe("The site's `/join`, with the secret as its fragment."),
});
export type MadeInvitation = z.infer<typeof madeInvitationSchema>;

export const invitationSecretSchema = z.strictObject({ secret: z.string().max(200) });

export const offerSchema = z.object({
  workbook: z.string().describe("Its id."),
  name: z.string().describe("The workbook's name."),
  role: roleSchema,
  by: z.string().describe("Who invited."),
});
export type Offer = z.infer<typeof offerSchema>;

/** What members are told of a sheet, a column, a view or a file. Each is absent unless true. */
export const privacyShape = {
  private: z.boolean().optional().describe("An owner keeps it from the public."),
  withheld: z.boolean().optional().describe("It draws on something private, so it is kept too."),
};
export type Privacy = z.infer<z.ZodObject<typeof privacyShape>>;

export const privateSchema = z.boolean().describe("Keep it from the public. For owners only.");
