// Well-known text, read strictly. The libraries take "1O" for 1, and pass over a missing comma or
// what follows a stray bracket, which would put a shape in the wrong place without a word.
import type { Geometry, Position } from "geojson";
import { limits } from "../limits.ts";

const TYPE =
  /\s*((?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\s*(ZM|Z|M|)(\s*EMPTY)?/y;
const NUMBER = /\s*([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:E[-+]?\d+)?)(?=[\s,)])/y;
const [OPEN, CLOSE, COMMA, END] = [/\s*\(/y, /\s*\)/y, /\s*,/y, /\s*$/y];

const FEWEST_AXES = 2;
const MOST_AXES = 4;

class Malformed extends Error {}

class Reader {
  private at = 0;
  private hasHeight = true;
  /** The numbers in each position. Where no Z or M says, the shape's first position does. */
  private axes: number | undefined;

  constructor(private readonly text: string) {}

  whole(): Geometry | undefined {
    const shape = this.shape("", 0);
    this.expect(END);
    return shape;
  }

  private shape(outerMark: string, depth: number): Geometry | undefined {
    const [, type, ownMark, empty] = this.expect(TYPE);
    if (depth > limits.nesting) throw new Malformed();
    if (empty) return undefined;

    const mark = ownMark === "" ? outerMark : ownMark!;
    this.axes = mark ? FEWEST_AXES + mark.length : undefined;
    this.hasHeight = mark !== "M";
    switch (type) {
      case "POINT":
        this.expect(OPEN);
        return { type: "Point", coordinates: this.closedPosition() };
      case "MULTIPOINT": {
        const point = () => (this.accept(OPEN) ? this.closedPosition() : this.position());
        return { type: "MultiPoint", coordinates: this.list(point) };
      }
      case "LINESTRING":
        return { type: "LineString", coordinates: this.line() };
      case "MULTILINESTRING":
        return { type: "MultiLineString", coordinates: this.lines() };
      case "POLYGON":
        return { type: "Polygon", coordinates: this.lines() };
      case "MULTIPOLYGON":
        return { type: "MultiPolygon", coordinates: this.list(() => this.lines()) };
      default: {
        const members = this.list(() => this.shape(mark, depth + 1));
        return { type: "GeometryCollection", geometries: members.flatMap((one) => one ?? []) };
      }
    }
  }

  private lines(): Position[][] {
    return this.list(() => this.line());
  }

  private line(): Position[] {
    return this.list(() => this.position());
  }

  private list<Item>(readItem: () => Item): Item[] {
    this.expect(OPEN);
    const items = [readItem()];
    while (this.accept(COMMA)) items.push(readItem());
    this.expect(CLOSE);
    return items;
  }

  private closedPosition(): Position {
    const position = this.position();
    this.expect(CLOSE);
    return position;
  }

  private position(): Position {
    const values: number[] = [];
    for (let number; values.length < MOST_AXES && (number = this.accept(NUMBER));) {
      values.push(Number(number[1]));
    }
    this.axes ??= values.length;
    if (values.length !== this.axes || values.length < FEWEST_AXES) throw new Malformed();
    // GeoJSON has no place for a measure.
    return values.slice(0, this.hasHeight ? 3 : 2);
  }

  private accept(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private expect(pattern: RegExp): RegExpExecArray {
    const match = this.accept(pattern);
    if (!match) throw new Malformed();
    return match;
  }
}

/** The shape, in whatever coordinate system. Undefined where it is malformed or empty. */
export function readWkt(text: string): Geometry | undefined {
  try {
    return new Reader(text.toUpperCase()).whole();
  } catch (error) {
    if (error instanceof Malformed) return undefined;
    throw error;
  }
}
