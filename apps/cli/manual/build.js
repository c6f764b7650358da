// Turns docs/ into plain HTML pages, which the server hands out with the dashboard's files.
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import GithubSlugger from "github-slugger";
import { Marked } from "marked";
import { root } from "../../../scripts/bundle.js";
import { SCREENS } from "./screens.js";

const STYLE = readFileSync(new URL("manual.css", import.meta.url), "utf8").replace(/\s+/g, " ");

const page = (title, body, head = "") => `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">${head}
<title>${title} · Headrace</title><link rel="icon" href="/icon.svg"><style>${STYLE}</style></head>
<body><header><a href="/manual">Headrace manual</a><a href="/">Dashboard</a></header><main>${body}</main></body></html>`;

/** Undefined for a file of the source tree, which the server does not have. */
function addressOf(href) {
  if (/^(https?:|mailto:|#)/.test(href)) return href;
  if (href.startsWith("../README.md")) return "/manual";
  return /^[\w-]+\.md(#|$)/.test(href) ? `/manual/${href.replace(".md", "")}` : undefined;
}

/** Headings get the ids that GitHub gives them, so one link works in both places. */
function render(markdown) {
  const slugger = new GithubSlugger();
  const renderer = {
    heading({ tokens, depth }) {
      const id = slugger.slug(this.parser.parseInline(tokens, this.parser.textRenderer));
      return `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
    link({ href, tokens }) {
      const [address, text] = [addressOf(href), this.parser.parseInline(tokens)];
      return address ? `<a href="${address}">${text}</a>` : text;
    },
  };
  return new Marked({ renderer })
    .parse(markdown)
    .replaceAll('<img src="images/', '<img src="/manual/images/')
    .replace(/<img (?=src="[^"]+\.png")/g, '<img loading="lazy" ')
    .replaceAll("<pre>", '<pre tabindex="0">')
    .replaceAll("<table>", '<div class="table" tabindex="0"><table>')
    .replaceAll("</table>", "</table></div>");
}

/** The README's table of pages, as one list for each kind of reader. It must name every page. */
function contents(readme, files) {
  const rows = [...readme.matchAll(/^\| (?:\*\*(.+)\*\*)? *\| \[(.+)\]\(docs\/(.+)\) *\| (.+?) *\|$/gm)];
  const unlisted = files.filter((file) => !rows.some((row) => row[3] === file));
  if (unlisted.length > 0) throw new Error(`Add ${unlisted.join(", ")} to the table of pages in README.md.`);
  const lines = rows.map(([, reader, title, file, use]) => {
    return `${reader ? `\n## ${reader}\n\n` : ""}- [${title}](${file}): ${use}`;
  });
  return ["# Manual", ...lines].join("\n");
}

function buildManual(docs, folder) {
  const write = (name, html) => {
    const path = join(folder, `${name}.html`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, html);
  };
  const files = readdirSync(docs).filter((name) => name.endsWith(".md"));
  for (const file of files) {
    const name = file.slice(0, -3);
    const body = render(readFileSync(join(docs, file), "utf8"));
    write(name, page(/<h1[^>]*>(.*?)<\/h1>/.exec(body)?.[1] ?? name, body));
  }
  const list = render(contents(readFileSync(join(docs, "../README.md"), "utf8"), files));
  write("index", page("Manual", `<div class="contents">${list}</div>`));
  for (const [screen, target] of Object.entries(SCREENS)) {
    const refresh = `<meta http-equiv="refresh" content="0;url=/manual/${target}">`;
    write(`for/${screen}`, page("Manual", `<p><a href="/manual/${target}">Open the manual</a></p>`, refresh));
  }
  cpSync(join(docs, "images"), join(folder, "images"), { recursive: true });
}

buildManual(join(root, "docs"), join(root, "dist/dashboard/manual"));
