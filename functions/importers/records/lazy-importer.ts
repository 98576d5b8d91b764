import {
  noGuidance,
  type Guide,
  type ImportedTable,
  type Importer,
  type SourceFile,
} from "../importer.ts";

type Inspect = (file: SourceFile, guide: Guide) => Promise<ImportedTable[]>;

export const unguided: Guide = () => noGuidance;

/** An importer whose code is loaded with its first file, so that it costs a cold start nothing. */
export const lazyImporter = (
  format: string,
  recognises: Importer["recognises"],
  load: () => Promise<Inspect>,
): Importer => ({
  format,
  recognises,
  inspect: async (file, guide = unguided) => (await load())(file, guide),
});
