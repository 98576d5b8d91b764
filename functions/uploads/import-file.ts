import type { ImportedTable, SourceFile } from "../importers/importer.ts";
import { importTables, type ImportResult } from "../sheets/import-tables.ts";
import { originals } from "../storage/staged-blobs.ts";
import type { Claim } from "./claim.ts";
import { titleOf } from "./names.ts";
import type { Upload } from "./records.ts";

const HEAD_BYTES = 64 * 1024;

// The share of the progress bar at which each pass over the file ends. The rest is the switch.
const INSPECTED = 0.35;
const WRITTEN = 0.99;

async function readHead({ id, size }: Upload): Promise<Uint8Array> {
  if (size === 0) return new Uint8Array();
  return originals.read(id, { offset: 0, length: Math.min(size, HEAD_BYTES) });
}

function sourceOf({ id, filename, size }: Upload, onRead: (share: number) => void): SourceFile {
  return {
    name: filename,
    size,
    async *stream() {
      let position = 0;
      for await (const piece of originals.stream(id)) {
        position += piece.length;
        onRead(position / size);
        yield piece;
      }
    },
  };
}

/** A table whose rows end in an error unless the claim still holds, as late as that can be asked. */
function guarded(table: ImportedTable, claim: Claim): ImportedTable {
  return {
    name: table.name,
    columns: table.columns,
    geometry: table.geometry,
    report: () => table.report(),
    async *rows() {
      yield* table.rows();
      await claim.renew();
    },
  };
}

/** Reads a claimed upload twice, to decide and then to write, and switches its sheets in. */
export async function importFile(
  claim: Claim,
): Promise<{ format: string; imported: ImportResult }> {
  const { id, by, filename, workbook, createAs, sheet } = claim.upload;
  const [{ chooseImporter }, head] = await Promise.all([
    import("../importers/index.ts"),
    readHead(claim.upload),
  ]);
  const importer = chooseImporter(head, filename);

  let pass = { from: 0, to: INSPECTED };
  const file = sourceOf(claim.upload, (share) => {
    claim.report(pass.from + share * (pass.to - pass.from));
  });
  const tables = await importer.inspect(file);

  pass = { from: INSPECTED, to: WRITTEN };
  await claim.renew({ format: importer.format });
  const imported = await importTables({
    uploadId: id,
    by,
    filename,
    workbook,
    createAs,
    sheet,
    tables: tables.map((table) => ({
      name: table.name ?? titleOf(filename),
      table: guarded(table, claim),
    })),
  });
  return { format: importer.format, imported };
}
