<!-- @component Tells an editor that sheets look related, until the links are made or dismissed. -->
<script lang="ts">
  import Link2 from "@lucide/svelte/icons/link-2";
  import X from "@lucide/svelte/icons/x";
  import { untrack } from "svelte";
  import type { LinkSuggestion } from "#shared/api/links.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import type { ApiClient } from "#client/client.ts";
  import { suggestLinks } from "#client/links.ts";
  import { Attempt } from "../ui/attempt.svelte.ts";
  import Banner from "../ui/Banner.svelte";
  import Button from "../ui/Button.svelte";
  import { latest } from "../ui/latest.svelte.ts";
  import Lazy from "../ui/Lazy.svelte";
  import { countOf } from "../values/format-quantity.ts";
  import { acceptLinks } from "./accept-links.ts";
  import { dismissalOf, recallDismissals, rememberDismissals } from "./dismissals.ts";

  interface Props {
    api: ApiClient;
    workbook: Workbook;
    onwrite: () => void;
  }

  const MOST_NAMED = 4;

  let { api, workbook, onwrite }: Props = $props();
  const attempt = new Attempt();
  const workbookId = $derived(workbook.id);
  let dismissed = $derived(recallDismissals(workbookId));
  let isReviewing = $state(false);
  let followedVersion = $state(untrack(() => workbook.version));

  // Looking costs scans, so edits to rows bring a new look only while there is something to offer.
  const suggested = latest(
    () => [workbookId, workbook.sheets.map(({ id }) => id), followedVersion],
    async (signal) => ({ workbookId, links: await suggestLinks(api, workbookId, signal) }),
  );
  const links = $derived(
    suggested.value?.workbookId === workbookId
      ? suggested.value.links.filter((link) => !dismissed.includes(dismissalOf(link)))
      : [],
  );
  $effect(() => {
    if (links.length > 0) followedVersion = workbook.version;
  });

  function describe({ from, to }: LinkSuggestion): string {
    const nameOf = (id: string) => workbook.sheets.find((sheet) => sheet.id === id)?.name ?? id;
    return `${nameOf(from.sheet)} → ${nameOf(to.sheet)}`;
  }

  const summary = $derived(
    links.slice(0, MOST_NAMED).map(describe).join(", ") + (links.length > MOST_NAMED ? ", …" : ""),
  );

  async function acceptAll() {
    await attempt.run(() => acceptLinks(api, workbookId, links));
    onwrite();
  }

  function dismiss() {
    dismissed = [...dismissed, ...links.map(dismissalOf)];
    rememberDismissals(workbookId, dismissed);
  }
</script>

{#if links.length > 0}
  <Banner
    label="Suggested links"
    icon={Link2}
    tone={attempt.failure ? "danger" : "calm"}
    headline="{countOf(links.length, 'link')} suggested"
    details={[attempt.failure ?? summary]}
  >
    <Button aria-disabled={attempt.isBusy} onclick={acceptAll}>
      {attempt.isBusy ? "Linking…" : "Accept all"}
    </Button>
    <Button variant="quiet" onclick={() => (isReviewing = true)}>Review</Button>
    <Button variant="quiet" icon={X} label="Dismiss" onclick={dismiss} />
  </Banner>
{/if}

{#if isReviewing}
  <Lazy load={() => import("./LinksDialog.svelte")}>
    {#snippet children(LinksDialog)}
      <LinksDialog {api} {workbook} {onwrite} onclose={() => (isReviewing = false)} />
    {/snippet}
  </Lazy>
{/if}
