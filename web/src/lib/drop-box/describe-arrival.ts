import type { Arrival } from "#shared/api/drop-box.ts";
import { formatBytes } from "../values/format-quantity.ts";
import { formatDay, formatTime } from "../values/format-time.ts";

function standingOf({ state, offset, error, expires }: Arrival): string {
  if (state === "uploading") return `${formatBytes(offset)} sent so far`;
  if (error) return `Not imported: ${error.detail}`;
  return expires ? `Kept until ${formatDay(expires)}` : "Being read";
}

export function describeArrival(arrival: Arrival): { name: string; facts: string } {
  const { filename, size, arrived, fields } = arrival;
  const facts = [
    formatBytes(size),
    arrived && formatTime(arrived),
    ...Object.entries(fields).map(([name, value]) => `${name}: ${value}`),
    standingOf(arrival),
  ];
  // A control of text direction could make `fdp.exe` read as a PDF.
  const name = filename.replace(/\p{Bidi_Control}/gu, "_");
  return { name, facts: facts.filter(Boolean).join(" · ") };
}
