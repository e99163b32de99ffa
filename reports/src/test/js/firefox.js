// Opens pages in the system's Firefox, which Playwright cannot drive.
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { DESKTOP, drawn, program } from "./browser.js";

/** Gives `steps` a function that opens a file. Any error on a page fails them. */
export async function inFirefox(steps) {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: program("FIREFOX", "firefox", "firefox-esr"),
    defaultViewport: DESKTOP.viewport,
    timeout: 120_000,
  });
  const faults = [];
  try {
    const page = await browser.newPage();
    page.on("pageerror", (error) => faults.push(error.stack));
    page.on("console", (line) => line.type() === "error" && faults.push(line.text()));
    await steps(async (file) => {
      await page.goto(pathToFileURL(file).href);
      await drawn(page);
      return page;
    });
  } finally {
    await browser.close();
  }
  assert.deepEqual(faults, []);
}
