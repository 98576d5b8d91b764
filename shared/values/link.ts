const WEB_ADDRESS = /^https?:\/\/[^\s/]\S*$/i;
const MAIL_ADDRESS = /^[\w.+'-]+@[a-z\d-]+(?:\.[a-z\d-]+)+$/i;
const LONGEST_ADDRESS = 2_048;

/** Where a cell leads, if all of it is a web or a mail address. No other scheme ever becomes a link. */
export function linkOf(cell: unknown): string | undefined {
  if (typeof cell !== "string" || cell.length > LONGEST_ADDRESS) return undefined;
  if (WEB_ADDRESS.test(cell)) return cell;
  return MAIL_ADDRESS.test(cell) ? `mailto:${cell}` : undefined;
}
