import { z } from "zod";
import { nameTakenSchema } from "#shared/api/files.ts";
import { creatorsSchema } from "./access/creators.ts";

const MiB = 1024 * 1024;
const positive = z.coerce.number().positive();
const baseUrl = z.url().transform((url) => url.replace(/\/+$/, ""));

/** A deployment template gives an empty text for what its user left out. */
const unlessBlank = (schema: z.ZodType<string, string>) =>
  z.preprocess((value) => (value === "" ? undefined : value), schema.optional());

/** Every setting that the function app reads. `docs/settings.md` explains each. */
export const settingsSchema = z
  .object({
    AzureWebJobsStorage: z.string().optional(),
    AzureWebJobsStorage__blobServiceUri: z.url().optional(),
    AzureWebJobsStorage__queueServiceUri: z.url().optional(),
    AzureWebJobsStorage__tableServiceUri: z.url().optional(),
    AzureWebJobsStorage__clientId: z.string().optional(),
    CARTABLE_ADMIN_KEY: z.string().min(1),
    CARTABLE_API_URL: baseUrl,
    CARTABLE_BLOB_URL: baseUrl.optional(),
    CARTABLE_SITE_URL: baseUrl.optional(),
    CARTABLE_OIDC_ISSUER: unlessBlank(z.url()),
    CARTABLE_OIDC_CLIENT_ID: unlessBlank(z.string()),
    CARTABLE_OIDC_AUDIENCE: unlessBlank(z.string()),
    CARTABLE_OIDC_SCOPE: unlessBlank(z.string()),
    CARTABLE_CREATORS: creatorsSchema,
    CARTABLE_HEAVY_PER_MINUTE: positive.int().default(120),
    CARTABLE_FRONT_DOOR_ID: unlessBlank(z.string()),
    CARTABLE_FEED_ALLOW_HOSTS: z.string().default(""),
    CARTABLE_FEED_MAX_BYTES: positive.default(256 * MiB),
    CARTABLE_HOOKS: z.string().optional(),
    CARTABLE_MAX_UPLOAD_BYTES: positive.default(5 * 1024 * MiB),
    CARTABLE_MAX_UPLOAD_FILES: positive.int().optional(),
    CARTABLE_UPLOAD_EXTENSIONS: z.string().optional(),
    CARTABLE_IMPORT_CLAIM_SECONDS: positive.min(2).default(30),
    CARTABLE_NAME_TAKEN: nameTakenSchema.default("overwrite"),
    CARTABLE_LOG_REQUESTS: z.stringbool().default(true),
    CARTABLE_MEMORY_BYTES: positive.default(512 * MiB),
    CARTABLE_TABLE_CAPACITY_BYTES: positive.optional(),
    CARTABLE_HISTORY_DAYS: positive.default(30),
    CARTABLE_PUBLIC_MAX_AGE: z.coerce.number().int().nonnegative().default(10),
  })
  .refine((given) => !given.CARTABLE_OIDC_ISSUER === !given.CARTABLE_OIDC_CLIENT_ID, {
    error: "Set both CARTABLE_OIDC_ISSUER and CARTABLE_OIDC_CLIENT_ID, or neither.",
  });
export type Settings = z.infer<typeof settingsSchema>;

let parsed: Settings | undefined;

export function settings(): Settings {
  if (parsed) return parsed;
  const result = settingsSchema.safeParse(process.env);
  if (!result.success) {
    throw new Error(`Cartable's settings are not valid:\n${z.prettifyError(result.error)}`);
  }
  return (parsed = result.data);
}
