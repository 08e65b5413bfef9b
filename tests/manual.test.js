import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { ROOT, run } from "./support/programs.js";

const markdown = (folder, recursive) =>
  fs
    .readdirSync(folder, { recursive })
    .filter((name) => name.endsWith(".md"))
    .map((name) => path.join(folder, name));
const PAGES = [...markdown(ROOT, false), ...markdown(path.join(ROOT, "docs"), true)];
const read = (name) => fs.readFileSync(path.resolve(ROOT, name), "utf8");
const prose = (page) => read(page).replace(/^ *```[^]*?^ *```/gm, "");

/** As GitHub makes them. */
const anchors = (page) =>
  [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

test("each link in the manual leads to a file that is there, and to a heading that it has", () => {
  const links = PAGES.flatMap((page) =>
    [...prose(page).matchAll(/(?:\]\(|src=")(?!\w+:)([^)"#]*)#?([^)"]*)/g)].map(([, file, anchor]) => ({
      page,
      target: file ? path.resolve(path.dirname(page), file) : page,
      anchor,
    })),
  );
  expect(links.length).toBeGreaterThan(100);
  const isBroken = ({ target, anchor }) =>
    !fs.existsSync(target) || (anchor && !anchors(target).includes(anchor));
  expect(links.filter(isBroken)).toEqual([]);
});

test("the index lists every page", () => {
  const pages = markdown(path.join(ROOT, "docs"), true).map((page) =>
    path.relative(path.join(ROOT, "docs"), page),
  );
  expect(pages.filter((page) => !read("docs/README.md").includes(`(${page})`))).toEqual(["README.md"]);
});

test("the reference has every variable of Assent's that the programs name, and no other", async () => {
  const sources = fs.readdirSync(path.join(ROOT, "crates")).map((name) => `crates/${name}/src`);
  sources.push("src-tauri/src", "clients/node/src", "clients/python");
  const names = (text) => [...new Set(text.match(/\bASSENT_[A-Z_]+/g))].sort();
  const found = await run("grep", ["-rIoh", "ASSENT_[A-Z_]*", ...sources], { cwd: ROOT });
  expect(names(read("docs/reference/variables.md"))).toEqual(names(found.stdout));
});

test("each file and folder that the architecture names is there", () => {
  const named = read("docs/project/architecture.md").match(/(?<=`)[\w-]+\/[\w./-]+(?=`)/g);
  const isThere = (name) => ["", "crates"].some((start) => fs.existsSync(path.join(ROOT, start, name)));
  expect(named.length).toBeGreaterThan(30);
  expect(named.filter((name) => !isThere(name))).toEqual([]);
});
