<script lang="ts">
  import { LAST_SAFE_DAY, type Timing } from "./timing.ts";

  let { timing = $bindable(), timeZone = $bindable() }: { timing: Timing; timeZone: string } =
    $props();

  const rhythms = [
    ["never", "At no set time"],
    ["daily", "Every day"],
    ["weekdays", "Monday to Friday"],
    ["weekly", "Every week"],
    ["monthly", "Every month"],
    ["custom", "By a cron expression"],
  ];
  const weekdays = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
  const zones = [...new Set([timeZone, "UTC", ...Intl.supportedValuesOf("timeZone")])];
</script>

<label class="field">
  Repeat
  <select bind:value={timing.rhythm}>
    {#each rhythms as [rhythm, name] (rhythm)}<option value={rhythm}>{name}</option>{/each}
  </select>
</label>
{#if timing.rhythm === "weekly"}
  <label class="field">
    Weekday
    <select bind:value={timing.weekday}>
      {#each weekdays as name, day (day)}<option value={String(day)}>{name}</option>{/each}
    </select>
  </label>
{:else if timing.rhythm === "monthly"}
  <label class="field">
    Day of the month
    <input type="number" required min="1" max={LAST_SAFE_DAY} bind:value={timing.day} />
  </label>
{:else}
  <span></span>
{/if}
{#if timing.rhythm === "custom"}
  <label class="field">
    Minute hour day month weekday
    <input required spellcheck="false" bind:value={timing.custom} />
  </label>
{:else if timing.rhythm !== "never"}
  <label class="field">Time <input type="time" required bind:value={timing.time} /></label>
{/if}
{#if timing.rhythm !== "never"}
  <label class="field">
    Time zone
    <select bind:value={timeZone}>
      {#each zones as zone (zone)}<option>{zone}</option>{/each}
    </select>
  </label>
{/if}
