import { z } from "zod";

export const fileSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    size: z.int(),
    mediaType: z.string().describe("Decided from the content, never from the sender's word."),
    time: z.iso.datetime(),
  })
  .meta({ id: "File" });
export type WorkbookFile = z.infer<typeof fileSchema>;

export const fileListSchema = z.object({ files: z.array(fileSchema) });

export const nameTakenSchema = z.enum(["overwrite", "keep-both", "refuse"]);
export type NameTaken = z.infer<typeof nameTakenSchema>;
