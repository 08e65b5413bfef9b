<!-- A failure in the person's language. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import type { Failure } from "../bindings";
  import { t } from "../words.svelte";
  import Notice from "./Notice.svelte";
  import TechnicalDetails from "./TechnicalDetails.svelte";

  const {
    failure,
    title,
    children,
  }: { failure: Failure | null | undefined; title?: string; children?: Snippet } = $props();

  const SAYS_IT_ALL = [
    "wrong_passphrase",
    "wrong_file_password",
    "unknown_format",
    "pin_needed",
    "wrong_pin",
    "wrong_code",
    "locked",
    "expired",
    "too_many_misses",
    "wrong_choice",
    "lock_required",
    "details_not_confirmed",
  ];
</script>

{#if failure}
  <Notice
    tone="danger"
    urgent
    {title}
    text={t(`error-${failure.error}`, { found: failure.found ?? "other" })}
  >
    {#if !SAYS_IT_ALL.includes(failure.error)}
      <TechnicalDetails text={failure.message} />
    {/if}
    {@render children?.()}
  </Notice>
{/if}
