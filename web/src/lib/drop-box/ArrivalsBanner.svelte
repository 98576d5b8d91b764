<!-- @component Tells editors that files wait in the drop box. -->
<script lang="ts">
  import Inbox from "@lucide/svelte/icons/inbox";
  import { page } from "$app/state";
  import { checkWhileVisible } from "../refresh/check-schedule.ts";
  import { arrivalsPath } from "../shell/paths.ts";
  import Banner from "../ui/Banner.svelte";
  import Button from "../ui/Button.svelte";
  import { countOf } from "../values/format-quantity.ts";
  import { arrivals } from "./arrivals.svelte.ts";

  const PAUSE_MS = 5 * 60_000;

  const props: { workbook: string } = $props();

  // By value, so that new data of the same workbook does not start the checks again.
  const workbook = $derived(props.workbook);
  const waiting = $derived(arrivals.of(workbook).value?.filter(({ state }) => state === "waiting"));

  $effect(() => {
    const check = () => arrivals.load(workbook);
    void check();
    return checkWhileVisible(check, () => PAUSE_MS);
  });
</script>

{#if waiting?.length && page.route.id !== "/w/[workbook]/_drop-box"}
  <Banner
    label="Files in the drop box"
    icon={Inbox}
    tone="calm"
    headline="{countOf(waiting.length, 'file')} {waiting.length === 1
      ? 'waits'
      : 'wait'} in the drop box."
  >
    <Button href={arrivalsPath(workbook)}>Review</Button>
  </Banner>
{/if}
