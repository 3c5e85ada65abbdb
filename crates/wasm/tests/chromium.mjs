// Pages in headless Chromium, served from a folder of this project.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { after } from "node:test";
import { chromium } from "playwright-core";

const TYPES = { ".js": "text/javascript", ".css": "text/css", ".html": "text/html" };

export const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
after(() => browser.close());

/** Serves a folder until the test ends, and returns its address. */
export async function serve(t, folder) {
  const server = createServer(async (request, response) => {
    response.setHeader("content-type", TYPES[extname(request.url)] ?? "text/plain");
    response.end(await readFile(folder + request.url).catch(() => ""));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}
