import { createHash, randomBytes } from "node:crypto";
import { request } from "node:http";
import { Readable } from "node:stream";
import { describe, expect, inject, onTestFinished, test, vi } from "vitest";
import { StorageConflict } from "../../functions/storage/calls.ts";
import { MAX_BLOCKS, originals } from "../../functions/storage/staged-blobs.ts";
import { Table } from "../../functions/storage/tables.ts";
import { BLOCK_BYTES } from "../../functions/uploads/blocks.ts";
import { appendChunk } from "../../functions/uploads/chunks.ts";
import { lifetimes } from "../../functions/uploads/lifetimes.ts";
import { readUpload, updateUpload } from "../../functions/uploads/records.ts";
import {
  holdsBytes,
  plantUpload,
  sha256,
  storedSha256,
  useStorageOf,
} from "../support/upload-storage.ts";
import {
  chunkType,
  expectProblem,
  idOf,
  tusMetadata,
  until,
  Uploader,
} from "../support/uploader.ts";

const cartable = inject("cartable");
const api = new Uploader(cartable);
useStorageOf(cartable);

const csv = "city,people\nOslo,700000\nLeeds,800000\n";

const checksumOf = (algorithm: string, bytes: Uint8Array | string) => ({
  "upload-checksum": `${algorithm} ${createHash(algorithm).update(bytes).digest("base64")}`,
});

async function expectRefusal(response: Response, status: number, code: string) {
  expect(response.headers.get("tus-resumable")).toBe("1.0.0");
  return expectProblem(response, status, code);
}

/** Starts a chunk of `declared` bytes, and sends only `bytes` of it. */
function startChunk(id: string, declared: number, bytes: Buffer, headers = {}) {
  const outgoing = request(`${cartable.url}/api/uploads/${id}`, {
    method: "PATCH",
    headers: {
      ...api.headers,
      ...chunkType,
      ...headers,
      "tus-resumable": "1.0.0",
      "upload-offset": "0",
      "content-length": declared,
    },
  });
  // The tests break this connection on purpose.
  outgoing.on("error", () => undefined);
  outgoing.write(bytes);
  return outgoing;
}

describe("discovery", () => {
  test("anyone may ask what the server supports", async () => {
    const response = await fetch(`${cartable.url}/api/uploads`, { method: "OPTIONS" });
    expect(response.status).toBe(204);
    expect(Object.fromEntries(response.headers)).toMatchObject({
      "tus-version": "1.0.0",
      "tus-extension": "creation,creation-with-upload,termination,expiration,checksum",
      "tus-checksum-algorithm": "sha1,sha256,md5",
      "tus-max-size": String(5 * 1024 ** 3),
    });
  });

  test.each(["GET", "PATCH", "DELETE"])("%s of an upload needs a token", async (method) => {
    const id = await api.create(10);
    const response = await api.tus(method, `/uploads/${id}`, { authorization: "Bearer wrong" });
    await expectRefusal(response, 401, "sign-in-required");
  });

  test("a client of another tus version is told which one to use", async () => {
    const response = await api.tus("POST", "/uploads", { "tus-resumable": "0.2.2" });
    expect(response.headers.get("tus-version")).toBe("1.0.0");
    await expectRefusal(response, 412, "unsupported-tus-version");
  });
});

describe("creation", () => {
  test("a new upload has an address, an expiry, its metadata and a status", async () => {
    const metadata = tusMetadata({ filename: "cities.csv", team: "Süd" });
    const created = await api.tus("POST", "/uploads", {
      "upload-length": "10",
      "upload-metadata": metadata,
    });
    const id = idOf(created.headers.get("location"));
    expect(created.headers.get("location")).toBe(`${cartable.url}/api/uploads/${id}`);
    expect(Date.parse(created.headers.get("upload-expires")!)).toBeGreaterThan(Date.now());

    const head = await api.tus("HEAD", `/uploads/${id}`);
    expect(Object.fromEntries(head.headers)).toMatchObject({
      "upload-offset": "0",
      "upload-length": "10",
      "upload-metadata": metadata,
      "cache-control": "no-store",
    });
    expect(await api.status(id)).toEqual({
      id,
      state: "uploading",
      origin: "upload",
      sheet: null,
      choices: null,
      version: null,
      file: null,
      filename: "cities.csv",
      size: 10,
      offset: 0,
      progress: null,
      message: null,
      fields: { team: "Süd" },
      error: null,
      workbook: null,
      sheets: [],
      report: null,
    });
  });

  test("the creating request may carry the file, and its options in the query", async () => {
    const headers = { ...chunkType, "upload-length": String(csv.length), "upload-metadata": "" };
    const created = await api.tus("POST", "/uploads?filename=cities.csv", headers, csv);
    expect(created.status).toBe(201);
    expect(created.headers.get("upload-offset")).toBe(String(csv.length));
    const status = await api.imported(idOf(created.headers.get("location")));
    expect(status.filename).toBe("cities.csv");
  });

  test("an empty upload is complete as soon as it is created", async () => {
    const status = await api.outcome(await api.create(0));
    expect(status).toMatchObject({ state: "failed", error: { code: "empty-file" } });
  });

  test.each([
    ["no length", {}, 400, "invalid-header"],
    ["a negative length", { "upload-length": "-1" }, 400, "invalid-header"],
    ["a deferred length", { "upload-defer-length": "1" }, 400, "unsupported-extension"],
    ["a part to concatenate", { "upload-concat": "partial" }, 400, "unsupported-extension"],
    ["broken metadata", { "upload-length": "1", "upload-metadata": "a ?" }, 400, "invalid-header"],
    ["too great a length", { "upload-length": String(6 * 1024 ** 3) }, 413, "upload-too-large"],
  ])("an upload with %s is refused", async (_, headers, status, code) => {
    await expectRefusal(await api.tus("POST", "/uploads", headers), status, code);
  });

  test.each([
    [{ mode: "upsert" }, 422, "invalid-option"],
    [{ choices: "{" }, 422, "invalid-option"],
    [{ choices: '{"separator":";;"}' }, 422, "invalid-option"],
    [{ preview: "perhaps" }, 422, "invalid-option"],
    [{ nameTaken: "merge" }, 422, "invalid-option"],
    [{ sheet: "x".repeat(256) }, 422, "invalid-option"],
    [{ workbook: "no/such" }, 404, "workbook-not-found"],
  ])("an option that cannot be honoured is refused at once (%#)", async (options, status, code) => {
    const headers = { "upload-length": "10", "upload-metadata": tusMetadata(options) };
    await expectRefusal(await api.tus("POST", "/uploads", headers), status, code);
    await expectProblem(await api.postFile(csv, options), status, code);
  });
});

describe("chunks", () => {
  test("a chunk at the wrong offset is refused, and the stored bytes stay right", async () => {
    const id = await api.create(csv.length);
    await api.patch(id, 0, csv.slice(0, 10));
    for (const offset of [0, 11]) {
      const problem = await expectRefusal(await api.patch(id, offset, "xx"), 409, "wrong-offset");
      expect(problem).toMatchObject({ offset: 10 });
    }
    expect((await api.patch(id, 10, csv.slice(10))).status).toBe(204);
    expect(await storedSha256(id)).toBe(sha256(csv));
  });

  test("a chunk that runs past the declared length is refused, sized or not", async () => {
    const id = await api.create(5);
    await expectRefusal(await api.patch(id, 0, "123456"), 413, "chunk-too-large");
    const unsized = Readable.from([Buffer.from("12345"), Buffer.from("6")]);
    await expectRefusal(await api.patch(id, 0, unsized), 413, "chunk-too-large");
    expect(await api.offset(id)).toBe(0);
  });

  test("a chunk needs an offset, the tus media type and an upload that exists", async () => {
    const id = await api.create(5);
    const withoutOffset = await api.tus("PATCH", `/uploads/${id}`, chunkType, "1");
    await expectRefusal(withoutOffset, 400, "invalid-header");
    const asText = await api.patch(id, 0, "1", { "content-type": "text/csv" });
    await expectRefusal(asText, 415, "unsupported-media-type");
    await expectRefusal(await api.patch("missing", 0, "1"), 404, "upload-not-found");
  });

  test("an empty chunk stages no block", async () => {
    const id = await api.create(5);
    expect((await api.patch(id, 0, "")).headers.get("upload-offset")).toBe("0");
    expect(await originals.blocks(id)).toEqual([]);
  });

  test("a client that can only POST names the method in a header", async () => {
    const id = await api.withTusClient(Buffer.from(csv), { overridePatchMethod: true });
    expect(await api.imported(id)).toMatchObject({ filename: "Untitled" });
  });

  test("a chunk that is refused half-read does not hold up the requests after it", async () => {
    const id = await api.create(5);
    const unsized = Readable.from([randomBytes(300_000)]);
    await expectRefusal(await api.patch(id, 0, unsized), 413, "chunk-too-large");
    for (let instance = 0; instance < 2; instance++) expect(await api.offset(id)).toBe(0);
  });

  test("a long chunk is stored as blocks of bounded size", async () => {
    const file = randomBytes(2 * BLOCK_BYTES + 7);
    const id = await api.create(file.length);
    await api.patch(id, 0, file);
    const sizes = (await originals.blocks(id)).map(({ size }) => size);
    expect(sizes).toEqual([BLOCK_BYTES, BLOCK_BYTES, 7]);
    expect(await storedSha256(id)).toBe(sha256(file));
  });

  test("of chunks that race for one offset, exactly one is kept", async () => {
    const rivals = Array.from({ length: 6 }, () => randomBytes(200_000));
    const id = await api.create(200_003);
    const answers = await Promise.all(rivals.map((chunk) => api.patch(id, 0, chunk)));
    const statuses = answers.map(({ status }) => status);
    expect(statuses.toSorted()).toEqual([204, 409, 409, 409, 409, 409]);

    await api.patch(id, 200_000, "end");
    const winner = rivals[statuses.indexOf(204)]!;
    expect(await storedSha256(id)).toBe(sha256(Buffer.concat([winner, Buffer.from("end")])));
  });

  test("a long chunk that is overtaken on its way is refused", async () => {
    const id = await api.create(6 * BLOCK_BYTES);
    async function* slowly() {
      yield randomBytes(BLOCK_BYTES + 1);
      await until(async () => (await api.offset(id)) === BLOCK_BYTES);
      await api.patch(id, BLOCK_BYTES, "rival");
      yield randomBytes(5 * BLOCK_BYTES - 1);
    }
    await expectRefusal(await api.patch(id, 0, slowly()), 409, "wrong-offset");
    expect(await api.offset(id)).toBe(BLOCK_BYTES + 5);
  });

  test("what arrived before a dropped connection counts", async () => {
    const file = randomBytes(2 * BLOCK_BYTES);
    const id = await api.create(file.length);
    const outgoing = startChunk(id, file.length, file.subarray(0, BLOCK_BYTES + 1_000));
    await until(async () => (await api.offset(id)) === BLOCK_BYTES);
    outgoing.destroy();

    await until(async () => (await api.offset(id)) > BLOCK_BYTES);
    const offset = await api.offset(id);
    expect((await api.patch(id, offset, file.subarray(offset))).status).toBe(204);
    expect(await storedSha256(id)).toBe(sha256(file));
  });

  test("a write that landed although its reply was lost is no conflict", async () => {
    const upload = (await readUpload(await api.create(10)))!;
    const landThenConflict = vi.spyOn(Table.prototype, "replace");
    onTestFinished(() => landThenConflict.mockRestore());
    landThenConflict.mockImplementationOnce(async function (this: Table<unknown>, record, etag) {
      await this.replace(record, etag);
      throw new StorageConflict("The retry met the first try's ETag.");
    });

    const after = await appendChunk(upload, Readable.from([Buffer.from("12345")]), undefined);
    expect(after.received).toMatchObject({ offset: 5, blockCount: 1 });
    expect(await api.offset(upload.id)).toBe(5);
  });

  test("tiny chunks are refused while the upload can still be finished with larger ones", async () => {
    const id = await api.create(10);
    await updateUpload((await readUpload(id))!, ({ received }) => ({
      received: { ...received, blockCount: MAX_BLOCKS - 2 },
    }));
    expect((await api.patch(id, 0, "1")).status).toBe(204);
    await expectRefusal(await api.patch(id, 1, "2"), 422, "too-many-chunks");
    expect((await api.patch(id, 1, "234567890")).status).toBe(204);
  });
});

describe("checksums", () => {
  test.each(["sha1", "sha256", "md5"])("a chunk counts only if its %s is right", async (name) => {
    const id = await api.create(csv.length);
    const damaged = await api.patch(id, 0, csv.toUpperCase(), checksumOf(name, csv));
    await expectRefusal(damaged, 460, "checksum-mismatch");
    expect(await api.offset(id)).toBe(0);
    expect(await holdsBytes(id)).toBe(false);

    expect((await api.patch(id, 0, csv, checksumOf(name, csv))).status).toBe(204);
    expect(await storedSha256(id)).toBe(sha256(csv));
  });

  test("no part of a long chunk counts if it is damaged or cut short", async () => {
    const file = randomBytes(2 * BLOCK_BYTES);
    const checksum = checksumOf("sha1", file);
    const id = await api.create(file.length);
    const outgoing = startChunk(id, file.length, file.subarray(0, -1), checksum);
    await until(() => holdsBytes(id));
    outgoing.destroy();
    expect((await api.patch(id, 0, randomBytes(file.length), checksum)).status).toBe(460);
    expect(await api.offset(id)).toBe(0);

    expect((await api.patch(id, 0, file, checksum)).status).toBe(204);
    expect(await storedSha256(id)).toBe(sha256(file));
  });

  test("the creating request's chunk is checked too", async () => {
    const headers = { ...chunkType, "upload-length": "3", ...checksumOf("md5", "abc") };
    const response = await api.tus("POST", "/uploads", headers, "abd");
    await expectRefusal(response, 460, "checksum-mismatch");
  });

  test.each([
    ["crc32 AAAAAA==", "unsupported-checksum"],
    ["sha1", "invalid-header"],
  ])("the checksum %j is refused", async (checksum, code) => {
    const response = await api.patch(await api.create(1), 0, "1", { "upload-checksum": checksum });
    await expectRefusal(response, 400, code);
  });
});

describe("the end of an upload", () => {
  test("cancelling frees its blocks and takes no more chunks", async () => {
    const id = await api.create(10);
    await api.patch(id, 0, "12345");
    expect((await api.tus("DELETE", `/uploads/${id}`)).status).toBe(204);

    expect(await holdsBytes(id)).toBe(false);
    expect(await api.status(id)).toMatchObject({ state: "cancelled" });
    await expectRefusal(await api.patch(id, 5, "67890"), 404, "upload-cancelled");
  });

  test("one that has been imported cannot be cancelled", async () => {
    const { id } = await api.imported(await api.start(csv));
    await expectRefusal(await api.tus("DELETE", `/uploads/${id}`), 409, "already-imported");
    expect(await storedSha256(id)).toBe(sha256(csv));
  });

  test("one that was left unfinished too long is gone", async () => {
    const touched = Date.now() - lifetimes.unfinished - 1;
    const { id } = await plantUpload("12345", { size: 10, touched });
    await expectRefusal(await api.patch(id, 5, "67890"), 410, "upload-expired");
  });

  test("one whose instance died before the commit is finished by the next request", async () => {
    const { id } = await plantUpload(csv);
    expect(await api.offset(id)).toBe(csv.length);
    expect(await storedSha256(id)).toBe(sha256(csv));
    await api.imported(id);
  });

  test("one whose blocks storage has dropped fails, saying so", async () => {
    const { id } = await plantUpload(csv, { size: csv.length + 1 });
    await originals.discard(id);
    await api.patch(id, csv.length, "\n");
    expect(await api.outcome(id)).toMatchObject({ error: { code: "upload-damaged" } });
  });
});
