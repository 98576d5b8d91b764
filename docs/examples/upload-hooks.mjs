// Asks for a department, checks PDFs, tidies CSV files, and logs every outcome.

export function starting({ origin, fields, cancel, setMessage }) {
  if (origin === "upload" && !fields.department) cancel("Say which department this is for.");
  setMessage("Receiving…");
}

export function chunk({ filename, offset, bytes, cancel }) {
  if (offset > 0 || !filename.endsWith(".pdf")) return;
  if (!Buffer.from(bytes).includes("%PDF-")) cancel("This is not a PDF.");
}

export function finishing({ filename, fields, stream, rename, replace, discard }) {
  if (fields.trial === "yes") return discard();
  if (fields.department) rename(`${fields.department} ${filename}`);
  if (filename.endsWith(".csv")) replace(withoutNulBytes(stream()));
}

async function* withoutNulBytes(pieces) {
  for await (const piece of pieces) yield piece.filter((byte) => byte !== 0);
}

export function finished({ id, state, finalName, setMessage }) {
  console.log(`Upload ${id}: ${state}`);
  if (finalName) setMessage(`Saved as ${finalName}.`);
}
