// `npm run studio [-- scene.json]`: serves the editor, bundled anew from source at each reload.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { resolve } from "node:path";
import { parseScene } from "@splinaltap/core/text";
import { embedScene } from "../src/embed.ts";
import { bundlePage } from "./bundle.ts";

const file = process.argv[2] && resolve(process.env.INIT_CWD ?? ".", process.argv[2]);

async function currentPage(): Promise<string> {
  const solver = file ? await parseScene(await readFile(file), { file }) : undefined;
  return embedScene(await bundlePage({ minify: false }), solver?.toJSON());
}

const server = createServer((request, response) => {
  if (request.url !== "/") return void response.writeHead(404).end();
  currentPage().then(
    (page) => response.writeHead(200, { "Content-Type": "text/html; charset=utf-8" }).end(page),
    (error) => response.writeHead(500, { "Content-Type": "text/plain; charset=utf-8" }).end(String(error)),
  );
});
server.listen(Number(process.env.PORT ?? 0), "127.0.0.1", () => {
  const { port } = server.address() as AddressInfo;
  console.log(`The studio is at http://127.0.0.1:${port}/. Reload it to see your changes.`);
});
