<!-- Rust's English words, for whoever helps the person. Folded, so that a new text moves nothing below it. -->
<script lang="ts">
  import { t } from "../words.svelte";

  const { text }: { text: string } = $props();
</script>

<details>
  <summary>{t("technical-details")}</summary>
  <p lang="en" dir="ltr" class="small">{text}</p>
</details>

<style>
  details:not([open]) {
    margin-block: calc(-1 * var(--s2)) calc(-1 * var(--s3));
  }
  p {
    color: var(--text);
  }
</style>
