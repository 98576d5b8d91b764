import { z } from "zod";
import { privacyShape, privateSchema } from "./access.ts";

export const fileSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    size: z.int(),
    mediaType: z.string().describe("Decided from the content, never from the sender's word."),
    time: z.iso.datetime(),
    private: privacyShape.private,
  })
  .meta({ id: "File" });
export type WorkbookFile = z.infer<typeof fileSchema>;

export const fileListSchema = z.object({ files: z.array(fileSchema) });

export const filePatchSchema = z.strictObject({ private: privateSchema });

export const nameTakenSchema = z.enum(["overwrite", "keep-both", "refuse"]);
export type NameTaken = z.infer<typeof nameTakenSchema>;
