<!-- @component The API keys of one workbook, or without one those that open every workbook. -->
<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import { addKey, listKeys, revokeKey } from "#client/access.ts";
  import type { ApiKey, MadeKey, Role } from "#shared/api/access.ts";
  import { limits } from "#shared/limits.ts";
  import { api } from "../shell/account.svelte.ts";
  import { apiPath } from "../shell/paths.ts";
  import Button from "../ui/Button.svelte";
  import ChoiceGroup from "../ui/ChoiceGroup.svelte";
  import FormDialog from "../ui/FormDialog.svelte";
  import { latest } from "../ui/latest.svelte.ts";
  import { formatDay } from "../values/format-time.ts";
  import Entries from "./Entries.svelte";
  import { describeExpiry, inDays } from "./lifetimes.ts";
  import { roleOptions, roles } from "./roles.ts";
  import Section from "./Section.svelte";
  import ShownOnce from "./ShownOnce.svelte";

  let { workbook = null }: { workbook?: string | null } = $props();
  let draft = $state<{ name: string; role: Role; days: number | null }>();
  let made = $state.raw<MadeKey>();
  let revoking = $state.raw<ApiKey>();

  const keys = latest(
    () => workbook,
    async () =>
      (await listKeys(api, workbook ?? undefined)).filter((key) => key.workbook === workbook),
  );

  const describe = ({ name, role, by, created, expires }: ApiKey) => ({
    name,
    facts: `${roles[role].name} · Made by ${by} on ${formatDay(created)} · ${describeExpiry(expires)}`,
  });

  async function make() {
    const { name, role, days } = draft!;
    made = await addKey(api, { name, role, workbook, expires: days ? inDays(days) : undefined });
    keys.retry();
  }
</script>

<Section
  title={workbook ? "API keys" : "Site-wide keys"}
  purpose={workbook
    ? "For scripts and other programs. Each opens this workbook and no other."
    : "Each opens every workbook. A key for one workbook is made on its sharing page."}
>
  <Entries label="Keys" entries={keys} empty="There are no keys." {describe}>
    {#snippet controls(key: ApiKey)}
      <Button variant="quiet" aria-label="Revoke {key.name}" onclick={() => (revoking = key)}>
        Revoke
      </Button>
    {/snippet}
  </Entries>
  <p class="actions">
    <Button icon={Plus} onclick={() => (draft = { name: "", role: "viewer", days: 90 })}>
      New key
    </Button>
    {#if workbook}<a href={apiPath(workbook)}>How to call the API</a>{/if}
  </p>
</Section>

{#if made}
  <ShownOnce
    title="The key for {made.name}"
    label="Key"
    secret={made.key}
    advice="Whoever holds this key has its role. Keep it as you would a password."
    onclose={() => (made = undefined)}
  />
{:else if draft}
  <FormDialog title="New key" action="Make key" onsubmit={make} onclose={() => (draft = undefined)}>
    <label>
      Name
      <input
        required
        pattern=".*\S.*"
        maxlength={limits.nameLength}
        placeholder="What uses it, as history will show"
        bind:value={draft.name}
      />
    </label>
    <ChoiceGroup legend="Role" options={roleOptions} bind:value={draft.role} />
    <label>
      Expires
      <select bind:value={draft.days}>
        {#each [7, 30, 90, 365] as days (days)}<option value={days}>In {days} days</option>{/each}
        <option value={null}>Never</option>
      </select>
    </label>
  </FormDialog>
{/if}

{#if revoking}
  {const key = $derived(revoking)}
  <FormDialog
    title="Revoke key"
    action="Revoke"
    destructive
    onsubmit={() => revokeKey(api, key.id).then(keys.retry)}
    onclose={() => (revoking = undefined)}
  >
    <p>Revoke <strong>{key.name}</strong>? Whatever uses it will stop working.</p>
  </FormDialog>
{/if}
