import { z } from "zod";

const wholeNumber = z.coerce.number().int().nonnegative();

export const odataFormatSchema = z.looseObject({
  $format: z.string().optional().describe("`json`, or `xml` for the metadata."),
});

export const odataQuerySchema = odataFormatSchema.extend({
  $filter: z.string().optional().describe("Such as `kind eq 'a' and price gt 100`."),
  $search: z.string().optional().describe("Words that must all occur in the row's text columns."),
  $orderby: z.string().optional().describe("Such as `price desc,name`."),
  $select: z.string().optional().describe("Only these columns: `name,price`."),
  $top: wholeNumber.optional().describe("At most this many rows, over all the pages."),
  $skip: wholeNumber.optional(),
  $count: z.enum(["true", "false"]).optional().describe("Whether to give `@odata.count`."),
  $skiptoken: wholeNumber.optional().describe("Set by next links."),
});
export type ODataQuery = z.infer<typeof odataQuerySchema>;

export const odataServiceSchema = z.object({
  "@odata.context": z.string(),
  value: z.array(
    z.object({
      name: z.string(),
      title: z.string(),
      kind: z.literal("EntitySet"),
      url: z.string(),
    }),
  ),
});
export type ODataService = z.infer<typeof odataServiceSchema>;

export const odataRowsSchema = z
  .looseObject({
    "@odata.context": z.string(),
    "@odata.count": z.int().optional(),
    value: z.array(z.looseObject({ _id: z.int() })).optional(),
    "@odata.nextLink": z.string().optional(),
  })
  .describe("A page of rows in `value`, or one row's own members.");
