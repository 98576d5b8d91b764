import { readDegrees } from "#shared/parsing/degrees.ts";
import { headerWords } from "./words.ts";

const LONGEST = 80;
/** A comma parts the two angles unless it marks their decimals. Then a semicolon or a space does. */
const JOINTS = [/ ?; ?/, /, /, /,/, /(?<=[NS]) /, / /];

/** Two angles in one cell, such as `51.5074, -0.1278`, in the order written. */
export function readAnglePair(text: string): [number, number] | undefined {
  if (text.length > LONGEST || !/^[-+([\dNS]/.test(text)) return undefined;

  const inner = text.replace(/^[([](.*)[)\]]$/, "$1");
  const parts = JOINTS.map((joint) => inner.split(joint)).find(({ length }) => length === 2);
  // Without a fraction or a degree sign, it is as likely a size or a score.
  if (!parts?.every((part) => /\d[.,]\d|°/.test(part))) return undefined;

  const first = readDegrees(parts[0]!, "latitude");
  const second = readDegrees(parts[1]!, "longitude");
  return Math.abs(first) <= 180 && Math.abs(second) <= 180 ? [first, second] : undefined;
}

const PLACE_WORD =
  /^(geo.*|gps|coord.*|koordinat.*|location|position|point|lat|latitude|lat(lon|lng|long)|(lon|lng)lat|standort|ubicacion|localisation)$/;

/** The cells of a column that hold a pair of angles. */
export class PositionTally {
  count = 0;
  private precise = 0;
  private firstPastPole = 0;
  private secondPastPole = 0;

  constructor(private readonly header: string) {}

  /** Whether the cell is such a pair. */
  add(text: string): boolean {
    const pair = readAnglePair(text);
    if (!pair) return false;

    this.count++;
    if (pair.every((angle) => Math.round(angle * 1000) / 1000 !== angle)) this.precise++;
    if (Math.abs(pair[0]) > 90) this.firstPastPole++;
    if (Math.abs(pair[1]) > 90) this.secondPastPole++;
    return true;
  }

  get isNamed(): boolean {
    return headerWords(this.header).some((word) => PLACE_WORD.test(word));
  }

  /** Whether they are positions, in a column of this many values. */
  arePositions(values: number): boolean {
    return this.count * 2 > values && (this.isNamed || this.precise * 2 > this.count);
  }

  get isLongitudeFirst(): boolean {
    const lead = this.firstPastPole - this.secondPastPole;
    return Math.abs(lead) * 10 > this.count ? lead > 0 : /(lon|lng).*lat/i.test(this.header);
  }
}
