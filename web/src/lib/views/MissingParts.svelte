<!-- @component Says which of a view's sheets and columns have gone, and lets an editor choose others. -->
<script lang="ts">
  import Unlink from "@lucide/svelte/icons/unlink";
  import type { View } from "#shared/api/views.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { account } from "../shell/account.svelte.ts";
  import Banner from "../ui/Banner.svelte";
  import Button from "../ui/Button.svelte";
  import Notice from "../ui/Notice.svelte";
  import OnDemand from "../ui/OnDemand.svelte";
  import { describeGaps, gapsOf } from "./describe-missing.ts";

  interface Props {
    workbook: Workbook;
    view: View;
    /** As a bar, above a view whose other parts still work. */
    compact?: boolean;
  }

  let { workbook, view, compact = false }: Props = $props();
  let isRepairing = $state(false);

  const title = "This view needs data that has gone";
  const gaps = $derived(gapsOf(workbook, view.missing));
  const detail = $derived(
    describeGaps(gaps) + (account.canEdit ? "" : " The workbook's owner can choose another."),
  );
  const onclose = () => (isRepairing = false);
</script>

{#snippet repair()}
  {#if account.canEdit}
    <Button variant="primary" onclick={() => (isRepairing = true)}>Choose another</Button>
  {/if}
{/snippet}

{#if compact}
  <Banner label="Missing data" icon={Unlink} tone="warning" headline={title} details={[detail]}>
    {@render repair()}
  </Banner>
{:else}
  <Notice icon={Unlink} {title} {detail} role="alert">{@render repair()}</Notice>
{/if}

{#if isRepairing}
  <OnDemand load={() => import("./RepairDialog.svelte")} onfail={onclose}>
    {#snippet children(RepairDialog)}
      <RepairDialog {workbook} {view} {gaps} {onclose} />
    {/snippet}
  </OnDemand>
{/if}
