<!-- A failure in the person's language, with Rust's English words for whoever helps them. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import type { Failure } from "../bindings";
  import { t } from "../words.svelte";
  import Notice from "./Notice.svelte";

  const {
    failure,
    title,
    children,
  }: { failure: Failure | null | undefined; title?: string; children?: Snippet } = $props();

  const SAYS_IT_ALL = ["wrong_passphrase", "wrong_code", "locked", "expired", "too_many_misses"];
</script>

{#if failure}
  <Notice
    tone="danger"
    urgent
    {title}
    text={t(`error-${failure.error}`, { found: failure.found ?? "other" })}
  >
    {#if !SAYS_IT_ALL.includes(failure.error)}
      <details>
        <summary>{t("technical-details")}</summary>
        <p lang="en" dir="ltr" class="small">{failure.message}</p>
      </details>
    {/if}
    {@render children?.()}
  </Notice>
{/if}

<style>
  details:not([open]) {
    margin-block: calc(-1 * var(--s2)) calc(-1 * var(--s3));
  }
  p {
    color: var(--text);
  }
</style>
