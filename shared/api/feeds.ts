import { z } from "zod";

export const feedSettingsSchema = z.strictObject({
  url: z.url({ protocol: /^https?$/ }).max(2_000),
  everyMinutes: z.number().min(1).max(10_080),
});
export type FeedSettings = z.infer<typeof feedSettingsSchema>;

export const feedSchema = z
  .object({
    ...feedSettingsSchema.shape,
    checked: z.iso.datetime().nullable().describe("When the address was last fetched."),
    next: z.iso.datetime(),
    upload: z.string().nullable().describe("The newest upload that the feed made."),
    state: z.enum(["pending", "fetching", "importing", "waiting", "ok", "failed"]),
    error: z.object({ code: z.string(), detail: z.string() }).nullable(),
  })
  .meta({ id: "Feed" });
export type Feed = z.infer<typeof feedSchema>;

export const fedSheetsSchema = z.object({
  sheets: z.array(z.string()).describe("The ids of the sheets that follow an address."),
});
