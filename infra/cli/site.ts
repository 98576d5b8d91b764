import { Cartable, Problem, type Workbook } from "#client/index.ts";
import { quote } from "#shared/wording.ts";
import { UsageError } from "./failures.ts";

export const DEFAULT_URL = "http://127.0.0.1:4280";

/** The message does not repeat the value, which may be a sign-in link with its key. */
export function siteUrl(): string {
  const given = process.env.CARTABLE_URL?.trim() ?? "";
  const url = URL.parse(given === "" ? DEFAULT_URL : given);
  const isPlain = url && /^https?:$/.test(url.protocol) && url.href === url.origin + url.pathname;
  if (isPlain) return url.href;
  throw new UsageError(`CARTABLE_URL must be a plain web address, such as ${DEFAULT_URL}.`);
}

export async function connect(): Promise<Cartable> {
  const key = process.env.CARTABLE_KEY?.trim();
  if (key && /[^ -~]/.test(key)) {
    throw new UsageError("CARTABLE_KEY holds a character that no key has. Copy it again.");
  }
  const cartable = new Cartable({ url: siteUrl(), key });
  // To a revoked key, a private workbook would only look missing.
  if (key) await cartable.me();
  return cartable;
}

interface Named {
  id: string;
  name: string;
}

function findNamed<Item extends Named>(items: readonly Item[], wanted: string): Item | undefined {
  const byId = items.find(({ id }) => id === wanted);
  if (byId) return byId;
  const namesakes = items.filter(({ name }) => name.normalize() === wanted.normalize());
  if (namesakes.length <= 1) return namesakes[0];
  const ids = namesakes.map(({ id }) => id).join(", ");
  throw new UsageError(`Several are called ${quote(wanted)}. Give one of their ids: ${ids}.`);
}

/** By its id or its name. */
export async function openWorkbook(wanted: string, connected?: Cartable) {
  const cartable = connected ?? (await connect());
  const workbook = await cartable
    .workbook(wanted)
    .get()
    .catch(async (error: unknown) => {
      if (!(error instanceof Problem && error.status === 404)) throw error;
      const named = findNamed(await cartable.workbooks.list(), wanted);
      if (!named) throw error;
      return named;
    });
  return { workbook, client: cartable.workbook(workbook.id) };
}

/** The server refuses what matches nothing, and lists what there is. */
export const idAmong = (items: readonly Named[], wanted: string): string =>
  findNamed(items, wanted)?.id ?? wanted;

/** The only sheet need not be named. */
export function sheetId({ name, sheets }: Workbook, wanted: string | undefined): string {
  if (wanted !== undefined) return idAmong(sheets, wanted);
  if (sheets.length === 1) return sheets[0]!.id;
  const ids = sheets.map(({ id }) => id).join(", ");
  throw new UsageError(`Name a sheet. ${quote(name)} has ${ids || "none"}.`);
}
