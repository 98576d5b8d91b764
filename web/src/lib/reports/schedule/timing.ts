// The few rhythms that a form can show, as cron expressions and back.

export type Rhythm = "never" | "daily" | "weekdays" | "weekly" | "monthly" | "custom";

export interface Timing {
  rhythm: Rhythm;
  /** `06:00` */
  time: string;
  /** From 0 for Sunday. */
  weekday: string;
  day: number;
  custom: string;
}

/** Every month has it. */
export const LAST_SAFE_DAY = 28;

export function cronOf({ rhythm, time, weekday, day, custom }: Timing): string | undefined {
  if (rhythm === "never") return undefined;
  if (rhythm === "custom") return custom.trim();
  const [hour, minute] = time.split(":").map(Number);
  const days = {
    daily: "* * *",
    weekdays: "* * 1-5",
    weekly: `* * ${weekday}`,
    monthly: `${day} * *`,
  };
  return `${minute} ${hour} ${days[rhythm]}`;
}

/** An expression that no rhythm gives back exactly is kept as it is. */
export function timingOf(cron: string | undefined): Timing {
  const [minute = "0", hour = "6", day = "", , weekday = ""] = cron?.split(" ") ?? [];
  const time = `${hour.padStart(2, "0")}:${minute.padStart(2, "0")}`;
  const parts = {
    time: /^\d\d:\d\d$/.test(time) ? time : "06:00",
    weekday: /^[0-6]$/.test(weekday) ? weekday : "1",
    day: Number(day) >= 1 && Number(day) <= LAST_SAFE_DAY ? Number(day) : 1,
    custom: cron ?? "0 6 1 * *",
  };
  const rhythms = ["never", "daily", "weekdays", "weekly", "monthly"] as const;
  const rhythm = rhythms.find((one) => cronOf({ ...parts, rhythm: one }) === cron);
  return { ...parts, rhythm: rhythm ?? "custom" };
}
