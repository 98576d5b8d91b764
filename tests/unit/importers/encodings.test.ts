import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { importFile, times } from "./support.ts";

const fileOf = (places: string[]) =>
  `place,rank\n${places.map((place, at) => `${place},${at}\n`).join("")}`;
const placesOf = (sheet: { rows: unknown[][] }) => sheet.rows.map((row) => row[0]);

test.each([
  ["UTF-8", true],
  ["UTF-8", false],
  ["UTF-16LE", true],
  ["UTF-16LE", false],
  ["UTF-16BE", true],
  ["UTF-16BE", false],
  ["UTF-32LE", true],
])("%s is read a byte at a time (byte-order mark: %s)", async (encoding, addBOM) => {
  const places = ["Zürich", "東京", "🌍"];
  const sheet = await importFile(iconv.encode(fileOf(places), encoding, { addBOM }), {
    chunks: [1],
  });
  expect(sheet.names).toEqual(["place", "rank"]);
  expect(placesOf(sheet)).toEqual(places);
  expect(sheet.decisions.encoding).toBe(encoding);
  expect(sheet.warnings).toEqual([]);
});

test.each([
  ["windows-1252", "Café"],
  ["windows-1252", "£5 each|€ zone|20 °C|it’s “fine”|5 µg/m³"],
  ["windows-1252", "Zürich|São Paulo|Málaga|Tromsø|Besançon|Århus|Reykjavík"],
  ["windows-1252", "Größe|MÜNCHEN|Straße"],
  ["windows-1252", "à côté|Crème brûlée|Île-de-France"],
  ["windows-1250", "Łódź|Kraków|Gdańsk|Białystok"],
  ["windows-1250", "Plzeň|České Budějovice|Přerov"],
  ["windows-1251", "Москва|Санкт-Петербург|Новосибирск"],
  ["windows-1251", "Иван"],
  ["windows-1253", "Αθήνα|Θεσσαλονίκη|Πάτρα"],
  ["windows-1254", "İstanbul|Eskişehir|Diyarbakır|Muğla"],
  ["windows-1255", "ירושלים|תל אביב|חיפה"],
  ["windows-1256", "القاهرة|الرياض|بغداد"],
  ["windows-1257", "Rīga|Liepāja|Jūrmala|Cēsis"],
  ["windows-874", "กรุงเทพมหานคร|เชียงใหม่|ภูเก็ต"],
  ["KOI8-R", "Москва|Санкт-Петербург|Новосибирск"],
  ["Shift_JIS", "東京都|大阪府|さいたま市|ソフト"],
  ["Shift_JIS", "山田"],
  ["EUC-JP", "東京都|大阪府|さいたま市|ソフト"],
  ["GB18030", "北京市|上海市|广州市|深圳市|重庆市"],
  ["Big5", "臺北市|高雄市|新竹縣|花蓮縣"],
  ["EUC-KR", "서울특별시|부산광역시|대구"],
  ["macintosh", "Zürich|Genève|Málaga|Besançon"],
  ["cp850", "Zürich|Köln|Düsseldorf|Gießen"],
])("%s is told from %s, with a warning", async (encoding, list) => {
  const places = list.split("|");
  const sheet = await importFile(iconv.encode(fileOf(places), encoding));
  expect(placesOf(sheet)).toEqual(places);
  expect(sheet.warnings).toEqual(["encoding-guessed"]);
});

test("a code page is noticed when its first byte comes in the last row", async () => {
  const places = [...times(50_000, () => "Bern".repeat(12)), "Genève"];
  const sheet = await importFile(iconv.encode(fileOf(places), "windows-1252"));
  expect(placesOf(sheet)).toEqual(places);
});

test("a row in a code page does not spoil the UTF-8 around it", async () => {
  const parts = [Buffer.from(fileOf(["Zürich", "東京"])), Buffer.from("Genève,9\n", "latin1")];
  const sheet = await importFile(Buffer.concat(parts));
  expect(placesOf(sheet)).toEqual(["Zürich", "東京", "Genève"]);
  expect(sheet.warnings).toEqual(["mixed-encoding"]);
});

test("a long cell with no ASCII in it is not split inside a character", async () => {
  const places = ["東京🌍".repeat(20_000)];
  expect(placesOf(await importFile(fileOf(places), { chunks: [1001] }))).toEqual(places);
});
