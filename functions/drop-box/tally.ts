import { Problem } from "#shared/problem.ts";
import { spend } from "../http/rate-limit.ts";
import { derivedId } from "../runtime/ids.ts";
import { Table } from "../storage/tables.ts";
import type { StoredDropBox } from "./records.ts";

export interface Place {
  upload: string;
  /** When it was taken, in milliseconds. */
  since: number;
}

/** One record, so that both limits hold exactly, however many instances take files. */
interface Tally {
  /** The files that are arriving, waiting or being imported, oldest first. */
  places: Place[];
  /** When each sender, known by a hash of their address, has their whole allowance back. */
  senders: { hash: string; fullAt: number }[];
}

const HOUR = 3_600_000;
/** Past this many, the sender who was seen longest ago is forgotten. */
const MOST_SENDERS = 2_000;

const table = new Table<Tally>("uploads");
const keyOf = (workbook: string) => ({ partition: `drop-box:${workbook}`, key: "tally" });

const dropBoxFull = (): Problem =>
  new Problem(
    422,
    "drop-box-full",
    "This drop box is full. Try again later, or tell whoever asked you for the file.",
  );

/** @throws {Problem} where the box is full, or the address has sent too many files. */
export async function takePlace(box: StoredDropBox, upload: string, address: string) {
  const hash = derivedId([box.id, address], 16);
  const count = box.filesPerHour;
  const rate = { count, periodMs: HOUR, unit: `${count === 1 ? "file" : "files"} an hour here` };

  await table.change(keyOf(box.workbook), ({ places, senders } = { places: [], senders: [] }) => {
    if (places.some((place) => place.upload === upload)) return { places, senders };
    if (places.length >= box.maxWaiting) throw dropBoxFull();

    const now = Date.now();
    const fullAt = spend(rate, senders.find((sender) => sender.hash === hash)?.fullAt, now);
    const others = senders.filter((sender) => sender.hash !== hash && sender.fullAt > now);
    return {
      places: [...places, { upload, since: now }],
      senders: [...others, { hash, fullAt }].slice(-MOST_SENDERS),
    };
  });
}

export const readPlaces = async (workbook: string): Promise<Place[]> =>
  (await table.get(keyOf(workbook)))?.value.places ?? [];

export async function freePlace(workbook: string, upload: string): Promise<void> {
  if (!(await readPlaces(workbook)).some((place) => place.upload === upload)) return;
  await table.change(keyOf(workbook), (tally) => ({
    places: tally?.places.filter((place) => place.upload !== upload) ?? [],
    senders: tally?.senders ?? [],
  }));
}

/** What was spent at one rate means nothing at another. */
export async function forgetSenders(workbook: string): Promise<void> {
  await table.change(keyOf(workbook), (tally) => ({ places: tally?.places ?? [], senders: [] }));
}

export const deleteTally = (workbook: string): Promise<void> => table.delete(keyOf(workbook));
