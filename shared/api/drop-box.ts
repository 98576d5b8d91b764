import { z } from "zod";
import { nameSchema } from "./common.ts";
import { refreshModeSchema } from "./refresh.ts";
import { uploadLimitsSchema, uploadStatusSchema } from "./uploads.ts";

const extensionSchema = z
  .string()
  .regex(/^\.?[\w+-]+(\.[\w+-]+)*$/, "Write an extension such as csv or csv.gz")
  .max(30);

export const dropBoxSettingsSchema = z.strictObject({
  title: nameSchema.default("Send a file").describe("The heading that senders see."),
  message: z.string().max(4_000).default("").describe("Plain text for senders."),
  maxBytes: z.int().min(1).default(25_000_000).describe("The size of one file."),
  extensions: z.array(extensionSchema).min(1).max(50).nullable().default(null),
  filesPerHour: z.int().min(1).max(3_600).default(10).describe("From one address."),
  maxWaiting: z.int().min(1).max(500).default(50).describe("Files that arrive or wait at once."),
  sheet: z.string().nullable().default(null).describe("The id of the sheet for accepted files."),
  mode: refreshModeSchema.default("append").describe("How they go into `sheet`."),
});
export type DropBoxSettings = z.infer<typeof dropBoxSettingsSchema>;

export const dropBoxSchema = z
  .object({
    id: z.string(),
    link: z.string().describe("The page for senders."),
    ...dropBoxSettingsSchema.shape,
  })
  .meta({ id: "DropBox" });
export type DropBox = z.infer<typeof dropBoxSchema>;

export const dropBoxAnswerSchema = z.object({
  dropBox: dropBoxSchema.nullable().describe("Null while it is closed."),
});
export type DropBoxAnswer = z.infer<typeof dropBoxAnswerSchema>;

export const dropBoxFrontSchema = uploadLimitsSchema
  .pick({ maxBytes: true, extensions: true })
  .extend({ title: z.string(), message: z.string() })
  .describe("All that a sender is told of a drop box.")
  .meta({ id: "DropBoxFront" });
export type DropBoxFront = z.infer<typeof dropBoxFrontSchema>;

export const deliverySchema = uploadStatusSchema
  .pick({ id: true, size: true, offset: true, message: true, error: true })
  .extend({ state: z.enum(["uploading", "received", "failed", "cancelled"]) })
  .describe("All that a sender is told of their file. It stays `received`, whatever follows.")
  .meta({ id: "Delivery" });
export type Delivery = z.infer<typeof deliverySchema>;

export const arrivalSchema = uploadStatusSchema
  .extend({
    arrived: z.iso.datetime().nullable().describe("Null until all of it has."),
    expires: z.iso.datetime().nullable().describe("When it is dropped, if it still waits."),
  })
  .meta({ id: "Arrival" });
export type Arrival = z.infer<typeof arrivalSchema>;

export const arrivalListSchema = z.object({ arrivals: z.array(arrivalSchema) });
