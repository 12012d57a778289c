import { readdirSync, readFileSync } from "node:fs";
import { extname } from "node:path";
import { gzipSync } from "node:zlib";
import type { PageLogin } from "../../protocol/page-login.js";

const FOLDER = new URL("../../web/", import.meta.url);

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
};

export interface PageFile {
  readonly type: string;
  readonly plain: Buffer;
  readonly gzipped: Buffer;
}

/** The built pages by URL path. They are small, so they are served from memory and no request names a file. */
export function readPageFiles(title: string, login: PageLogin): Map<string, PageFile> {
  const files = new Map<string, PageFile>();
  const add = (path: string, name: string, edit = (text: string) => text): void => {
    const plain = Buffer.from(edit(readFileSync(new URL(name, FOLDER), "utf8")));
    files.set(path, { type: TYPES[extname(name)]!, plain, gzipped: gzipSync(plain) });
  };
  add("/", "index.html", (html) =>
    html
      .replace(/(?<=name="pailkit-login" content=")/, () => escapeHtml(JSON.stringify(login)))
      .replace(/(?<=<title>).*(?=<\/title>)/, () => escapeHtml(title)),
  );
  add("/admin", "admin.html");
  for (const name of readdirSync(new URL("assets/", FOLDER))) {
    if (extname(name) in TYPES) add(`/assets/${name}`, `assets/${name}`);
  }
  return files;
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
