import { z } from "zod";

const property = z.string().max(1000).optional();
const flag = z.boolean().optional();

export const propertiesSchema = z.strictObject({
  title: property,
  author: property,
  company: property,
  subject: property,
  creator: property.describe("The program or process that made the report. By default Cartable."),
  keywords: z.array(z.string().max(200)).max(100).optional(),
  language: z
    .string()
    .regex(/^[a-z]{2,3}(-[a-z0-9]{1,8}){0,5}$/i, "Give a language tag, such as en-GB")
    .optional(),
});
export type DocumentProperties = z.infer<typeof propertiesSchema>;

export const viewerSchema = z
  .strictObject({
    layout: z.enum(["single", "continuous", "facing", "book"]).optional(),
    show: z.enum(["pages", "bookmarks", "thumbnails", "fullScreen"]).optional(),
    hideToolbar: flag,
    hideMenubar: flag,
    hideControls: flag,
    fitWindow: flag,
    centerWindow: flag,
    showTitle: flag.describe("The window shows the title, not the file's name. By default true."),
  })
  .describe("How a reader opens the file. PDF only.");
export type ViewerPreferences = z.infer<typeof viewerSchema>;

const pageNumber = z.int().min(1);

export const printSchema = z
  .strictObject({
    actualSize: flag.describe("Pages are not shrunk to fit the paper."),
    duplex: z.enum(["none", "longEdge", "shortEdge"]).optional(),
    copies: z.int().min(1).max(5).optional(),
    trayByPageSize: flag,
    pages: z
      .array(
        z
          .strictObject({ from: pageNumber, to: pageNumber })
          .refine(({ from, to }) => from <= to, "`to` must not come before `from`"),
      )
      .max(100)
      .optional(),
  })
  .describe("What a reader's print dialog starts with. PDF only.");

/** PDF ignores what comes after. */
const PASSWORD_BYTES = 127;

const password = z
  .string()
  .min(1)
  .refine(
    (text) => new TextEncoder().encode(text).length <= PASSWORD_BYTES,
    `Keep a password to ${PASSWORD_BYTES} bytes`,
  )
  .optional();

export const securitySchema = z
  .strictObject({
    userPassword: password.describe("Needed to open the file."),
    ownerPassword: password.describe("Opens the file with every permission."),
    permissions: z
      .strictObject({
        print: z.union([z.boolean(), z.literal("lowResolution")]).optional(),
        copy: flag,
        modify: flag,
        annotate: flag,
        fillForms: flag,
        assemble: flag,
      })
      .optional()
      .describe("What is not set to false is allowed."),
  })
  .refine(
    ({ userPassword, ownerPassword, permissions }) =>
      !permissions || !ownerPassword || ownerPassword !== userPassword,
    {
      path: ["ownerPassword"],
      error: "Choose two different passwords, or every reader has every permission",
    },
  )
  .describe("Encrypts the file with AES-256. PDF only.");
export type Security = z.infer<typeof securitySchema>;

/** The members of a definition that concern the file rather than its pages. */
export const outputShape = {
  properties: propertiesSchema.optional(),
  viewer: viewerSchema.optional(),
  print: printSchema.optional(),
  security: securitySchema.optional(),
};
export type OutputOptions = z.infer<z.ZodObject<typeof outputShape>>;
