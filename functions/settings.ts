import { z } from "zod";
import { nameTakenSchema } from "#shared/api/files.ts";

const MiB = 1024 * 1024;
const positive = z.coerce.number().positive();
const baseUrl = z.url().transform((url) => url.replace(/\/+$/, ""));

/** Every setting that the function app reads. `docs/settings.md` explains each. */
export const settingsSchema = z.object({
  AzureWebJobsStorage: z.string().optional(),
  AzureWebJobsStorage__blobServiceUri: z.url().optional(),
  AzureWebJobsStorage__queueServiceUri: z.url().optional(),
  AzureWebJobsStorage__tableServiceUri: z.url().optional(),
  AzureWebJobsStorage__clientId: z.string().optional(),
  CARTABLE_ADMIN_KEY: z.string().min(1),
  CARTABLE_API_URL: baseUrl,
  CARTABLE_BLOB_URL: baseUrl.optional(),
  CARTABLE_FEED_ALLOW_HOSTS: z.string().default(""),
  CARTABLE_FEED_MAX_BYTES: positive.default(256 * MiB),
  CARTABLE_HOOKS: z.string().optional(),
  CARTABLE_MAX_UPLOAD_BYTES: positive.default(5 * 1024 * MiB),
  CARTABLE_MAX_UPLOAD_FILES: positive.int().optional(),
  CARTABLE_UPLOAD_EXTENSIONS: z.string().optional(),
  CARTABLE_IMPORT_CLAIM_SECONDS: positive.min(2).default(30),
  CARTABLE_NAME_TAKEN: nameTakenSchema.default("overwrite"),
  CARTABLE_MEMORY_BYTES: positive.default(512 * MiB),
  CARTABLE_TABLE_CAPACITY_BYTES: positive.optional(),
  CARTABLE_HISTORY_DAYS: positive.default(30),
  CARTABLE_PUBLIC_MAX_AGE: z.coerce.number().int().nonnegative().default(10),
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
