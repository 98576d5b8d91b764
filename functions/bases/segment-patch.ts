import { mapSides } from "./segment-builders.ts";
import type { GeometrySegment, ScalarSegment, Segment, TextSegment } from "./segment.ts";

function patchValues(values: Float64Array, indexes: readonly number[], patch: Float64Array) {
  const patched = values.slice();
  indexes.forEach((index, from) => (patched[index] = patch[from]!));
  return patched;
}

function patchScalars(
  segment: ScalarSegment,
  indexes: readonly number[],
  patch: ScalarSegment,
): ScalarSegment {
  const overwritten = new Set(indexes.map(String));
  const kept = Object.entries(segment.flagged).filter(([index]) => !overwritten.has(index));
  const added = Object.entries(patch.flagged).map(
    ([from, text]) => [indexes[Number(from)]!, text] as const,
  );
  return {
    ...segment,
    values: patchValues(segment.values, indexes, patch.values),
    flagged: Object.fromEntries([...kept, ...added]),
  };
}

function patchText(
  segment: TextSegment,
  indexes: readonly number[],
  patch: TextSegment,
): TextSegment {
  const lastCode = segment.ends.length - 1;
  const ends = new Uint32Array(lastCode + patch.ends.length);
  ends.set(segment.ends);
  ends.set(
    patch.ends.map((end) => end + segment.bytes.length),
    lastCode,
  );
  const codes = segment.codes.slice();
  indexes.forEach((index, from) => {
    const code = patch.codes[from]!;
    codes[index] = code === 0 ? 0 : lastCode + code;
  });
  return { kind: "text", codes, ends, bytes: Buffer.concat([segment.bytes, patch.bytes]) };
}

/** A copy of `segment` with the cells of `patch`, a segment of the same type, put at `indexes`. */
export function patchSegment(
  segment: Segment,
  indexes: readonly number[],
  patch: Segment,
): Segment {
  switch (segment.kind) {
    case "scalar":
      return patchScalars(segment, indexes, patch as ScalarSegment);
    case "text":
      return patchText(segment, indexes, patch as TextSegment);
    case "geometry": {
      const { json, envelopes } = patch as GeometrySegment;
      return {
        kind: "geometry",
        json: patchText(segment.json, indexes, json),
        envelopes: mapSides((side) =>
          patchValues(segment.envelopes[side], indexes, envelopes[side]),
        ),
      };
    }
  }
}
