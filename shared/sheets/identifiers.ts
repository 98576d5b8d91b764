/**
 * The id for a header, a sheet or a view: lower case, with `_` for anything but letters and digits,
 * never starting with `_` or a digit, and not among `taken`.
 */
export function uniqueId(
  name: string,
  kind: "column" | "sheet" | "view",
  taken: ReadonlySet<string>,
): string {
  const plain = name
    .normalize("NFC")
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{Nd}]/gu, "_")
    .replace(/^[_\p{M}]+/u, "");
  const stem = /^\p{L}/u.test(plain) ? plain : plain ? `${kind}_${plain}` : kind;

  let id = stem;
  for (let suffix = 2; taken.has(id); suffix++) id = `${stem}_${suffix}`;
  return id;
}
