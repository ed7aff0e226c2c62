import { studioPage } from "@splinaltap/studio";
import { launchChromium, serve } from "../../conformance/src/chromium.ts";
import { imagePath } from "./image-path.ts";

const site = await serve({ "index.html": studioPage() });
const browser = await launchChromium({ webgpu: false });
const page = await browser.newPage({ viewport: { width: 1280, height: 840 }, deviceScaleFactor: 2 });
await page.goto(site.url);
await page.getByRole("button", { name: "Next knot" }).dblclick();
await page.mouse.move(0, 0);
await page.screenshot({ path: imagePath("studio.png") });
await browser.close();
await site.close();
