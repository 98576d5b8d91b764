<!-- @component Has a saved report rendered to a file of the workbook, by the clock or after refreshes. -->
<script lang="ts">
  import { deleteSchedule, fetchSchedule, runSchedule, saveSchedule } from "#client/reports.ts";
  import type { ReportDefinition } from "#shared/api/reports/definition.ts";
  import type { Schedule, ScheduleSettings } from "#shared/api/reports/requests.ts";
  import { api } from "../../shell/account.svelte.ts";
  import { reloadData } from "../../shell/reload-data.ts";
  import { toasts } from "../../shell/toasts.svelte.ts";
  import { Attempt } from "../../ui/attempt.svelte.ts";
  import Dialog from "../../ui/Dialog.svelte";
  import Failure from "../../ui/Failure.svelte";
  import { latest } from "../../ui/latest.svelte.ts";
  import LoadingBar from "../../ui/LoadingBar.svelte";
  import LastRun from "./LastRun.svelte";
  import ScheduleForm from "./ScheduleForm.svelte";

  interface Props {
    workbook: string;
    view: { id: string; name: string; definition: ReportDefinition };
    onclose: () => void;
  }

  const POLL_MS = 1_000;

  let { workbook, view, onclose }: Props = $props();
  let schedule = $state.raw<Schedule>();

  const attempt = new Attempt();
  const loaded = latest(
    () => view.id,
    async () => {
      schedule = await fetchSchedule(api, workbook, view.id);
      return true;
    },
  );
  const isRunning = (one?: Schedule) => one?.state === "pending" || one?.state === "running";

  async function save(settings: ScheduleSettings, runsNow: boolean) {
    schedule = await saveSchedule(api, workbook, view.id, settings);
    if (!runsNow) {
      finish("Saved the schedule.");
      return;
    }
    await runSchedule(api, workbook, view.id);
    schedule = { ...schedule, state: "pending" };
  }

  async function stop() {
    await deleteSchedule(api, workbook, view.id);
    finish("Stopped the schedule. The files that it made stay.");
  }

  function finish(text: string) {
    toasts.show({ text });
    onclose();
  }

  async function poll() {
    // A look that fails is followed by another.
    schedule = await fetchSchedule(api, workbook, view.id).catch(() => ({ ...schedule! }));
    if (!isRunning(schedule)) await reloadData();
  }

  $effect(() => {
    if (!isRunning(schedule)) return;
    const timer = setTimeout(() => void poll(), POLL_MS);
    return () => clearTimeout(timer);
  });
</script>

<Dialog title="Schedule" {onclose}>
  {#if loaded.value}
    <ScheduleForm
      {view}
      {schedule}
      {attempt}
      onsave={(settings: ScheduleSettings, runsNow: boolean) =>
        attempt.run(() => save(settings, runsNow))}
      onstop={() => attempt.run(stop)}
    >
      {#if schedule}<LastRun {workbook} {schedule} />{/if}
    </ScheduleForm>
  {:else if loaded.failure}
    <Failure text={loaded.failure} onretry={loaded.retry} />
  {:else}
    <LoadingBar label="Loading the schedule" />
  {/if}
</Dialog>
