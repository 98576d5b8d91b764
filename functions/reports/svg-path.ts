import parse from "svgpath";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { verbs, type Path } from "./drawing.ts";

/** Reads the `d` attribute of an SVG path. */
export function svgPath(data: string): Path {
  const parsed = parse(data);
  if (parsed.err) throw invalidPath(data, parsed.err.replace("SvgPath: ", ""));

  const path: number[] = [];
  parsed
    .abs()
    .unarc()
    .unshort()
    .iterate((segment, _, x, y) => {
      if (segment[0] === "M") path.push(verbs.move, segment[1], segment[2]);
      else if (segment[0] === "L") path.push(verbs.line, segment[1], segment[2]);
      else if (segment[0] === "H") path.push(verbs.line, segment[1], y);
      else if (segment[0] === "V") path.push(verbs.line, x, segment[1]);
      else if (segment[0] === "C") {
        const [, ...coordinates] = segment;
        path.push(verbs.curve, ...coordinates);
      } else if (segment[0] === "Q") {
        const [, controlX, controlY, toX, toY] = segment;
        path.push(verbs.curve, (x + 2 * controlX) / 3, (y + 2 * controlY) / 3);
        path.push((toX + 2 * controlX) / 3, (toY + 2 * controlY) / 3, toX, toY);
      } else path.push(verbs.close);
    });
  if (!path.every(Number.isFinite)) throw invalidPath(data, "a number is too large");
  return path;
}

function invalidPath(data: string, reason: string): Problem {
  return new Problem(
    422,
    "invalid-path",
    `The path ${quote(data)} cannot be read: ${reason}. Write it as SVG does, such as "M0 0 L10 10".`,
  );
}
