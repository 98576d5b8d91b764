import type { Axis } from "#shared/parsing/degrees.ts";
import { headerWords } from "./words.ts";

export interface CoordinateName {
  axis: Axis;
  /** False for a word that also means something else, such as `x` or `Breite`. */
  certain: boolean;
  /** The rest of the header, which the two columns of a pair share: "pickup" for "pickup_lat". */
  qualifier: string;
}

const NAMES = [
  {
    axis: "latitude",
    certain: true,
    words:
      "lat latitude latitud latitudine breitengrad breedtegraad breddegrad leveysaste enlem " +
      "lintang широта 纬度 緯度 위도 northing hochwert nordwert",
  },
  {
    axis: "longitude",
    certain: true,
    words:
      "lon lng long longitude longitud longitudine langengrad laengengrad lengtegraad " +
      "lengdegrad længdegrad pituusaste boylam bujur долгота 经度 経度 經度 경도 easting " +
      "rechtswert ostwert",
  },
  { axis: "latitude", certain: false, words: "y breite breedte szerokosc sirka" },
  { axis: "longitude", certain: false, words: "x lange laenge lengte długosc delka" },
] as const;

const meanings = new Map(
  NAMES.flatMap(({ words, ...meaning }) => words.split(" ").map((word) => [word, meaning])),
);

/** Names written as one word: "decimallatitude", "INTPTLAT", "xcoord". */
const JOINED = /^(.*?)(latitude|longitude|lat|long?|lng)$|^([xy])(coord(?:inate)?)$/;
const GEOGRAPHIC = /geo|gps|wgs|zemepisna/;

function splitJoined(word: string): string[] {
  const parts = meanings.has(word) ? null : JOINED.exec(word);
  return parts ? parts.slice(1).filter(Boolean) : [word];
}

export function coordinateName(header: string): CoordinateName | undefined {
  const written = headerWords(header);
  const words = written.flatMap(splitJoined);
  const matches = words.filter((word) => meanings.has(word));
  const word = matches.find((match) => meanings.get(match)!.certain) ?? matches[0];
  if (!word) return undefined;

  const { axis, certain } = meanings.get(word)!;
  const qualifier = words.filter((other) => meanings.get(other)?.axis !== axis).join(" ");
  // "flat" and "salon" end like coordinates too.
  const isWholeWord = written.includes(word) || word.endsWith("itude");
  return { axis, certain: (certain && isWholeWord) || GEOGRAPHIC.test(qualifier), qualifier };
}
