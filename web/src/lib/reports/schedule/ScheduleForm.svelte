<script lang="ts">
  import { untrack, type Snippet } from "svelte";
  import type { ReportDefinition } from "#shared/api/reports/definition.ts";
  import type { Schedule, ScheduleSettings } from "#shared/api/reports/requests.ts";
  import type { Attempt } from "../../ui/attempt.svelte.ts";
  import Button from "../../ui/Button.svelte";
  import Choice from "../../ui/Choice.svelte";
  import DialogStep from "../../ui/DialogStep.svelte";
  import { declaredValues, type ParameterValues } from "../parameter-values.ts";
  import ParameterFields from "../ParameterFields.svelte";
  import { cronOf, timingOf } from "./timing.ts";
  import TimingFields from "./TimingFields.svelte";

  interface Props {
    view: { name: string; definition: ReportDefinition };
    schedule: Schedule | undefined;
    attempt: Attempt;
    onsave: (settings: ScheduleSettings, runsNow: boolean) => unknown;
    onstop: () => unknown;
    children: Snippet;
  }

  let { view, schedule, attempt, onsave, onstop, children }: Props = $props();

  const saved = untrack(() => schedule);
  const firstZone = untrack(() => {
    if (saved?.cron !== undefined || saved?.timeZone) return saved.timeZone ?? "UTC";
    return view.definition.timeZone ?? Intl.DateTimeFormat().resolvedOptions().timeZone;
  });
  let timing = $state(timingOf(saved ? saved.cron : "0 6 1 * *"));
  let timeZone = $state(firstZone);
  let afterRefresh = $state(saved?.afterRefresh ?? false);
  let format = $state(saved?.format ?? "pdf");
  let filename = $state(saved?.filename ?? "");
  let isShared = $state(saved?.private === false);
  let values = $state.raw<ParameterValues>(saved?.parameters ?? {});

  function save(runsNow: boolean) {
    const cron = cronOf(timing);
    if (cron === undefined && !afterRefresh) {
      attempt.failure = "Choose when it repeats, or tick “After each refresh”.";
      return;
    }
    const parameters = declaredValues(view.definition.parameters ?? [], values);
    const file = { format, filename: filename.trim() || undefined, private: !isShared };
    // A schedule's zone takes the place of the report's, so it is sent only where it was chosen.
    const isChosen = cron !== undefined && (saved?.cron === undefined || timeZone !== firstZone);
    const zone = isChosen ? timeZone : saved?.timeZone;
    onsave({ cron, timeZone: zone, afterRefresh, parameters, ...file }, runsNow);
  }

  function runNow({ currentTarget }: MouseEvent) {
    if ((currentTarget as HTMLButtonElement).form!.reportValidity()) save(true);
  }
</script>

<DialogStep failure={attempt.failure} onsubmit={() => save(false)}>
  {@render children()}
  <div class="pairs"><TimingFields bind:timing bind:timeZone /></div>
  <Choice name="After each refresh" hint="Whenever a sheet has taken a new file">
    <input type="checkbox" bind:checked={afterRefresh} />
  </Choice>

  <div class="file">
    <label class="field">
      File name
      <input maxlength="200" placeholder={view.name} bind:value={filename} />
    </label>
    <label class="field">
      Format
      <select bind:value={format}>
        <option value="pdf">PDF</option>
        <option value="xps">XPS</option>
      </select>
    </label>
    <p class="hint">Each run replaces the file. Put {"{date}"} in the name to keep one a day.</p>
  </div>
  <ParameterFields
    definition={view.definition}
    {values}
    onchange={(next: ParameterValues) => (values = next)}
  />
  <Choice
    name="Share the file"
    hint="With all who can read the workbook. It holds no private data. A file that is private already stays so."
  >
    <input type="checkbox" bind:checked={isShared} />
  </Choice>

  {#snippet actions()}
    {#if schedule}<Button aria-disabled={attempt.isBusy} onclick={onstop}>Stop</Button>{/if}
    <Button aria-disabled={attempt.isBusy} onclick={runNow}>Save and run now</Button>
    <Button type="submit" variant="primary" aria-disabled={attempt.isBusy}>Save</Button>
  {/snippet}
</DialogStep>

<style>
  .pairs,
  .file {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--space-2) var(--space-3);
  }

  .file {
    grid-template-columns: 1fr 5.5rem;

    p {
      grid-column: 1 / -1;
    }
  }
</style>
