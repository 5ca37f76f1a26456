// Firefox and WebKit as the system has them, each behind the same few calls. Playwright drives only its own builds of them.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "@playwright/test";
import puppeteer from "puppeteer-core";

export const REFUSAL = "No name resolves in this test.";

async function listen(server) {
  await new Promise((done) => server.listen(0, "127.0.0.1", done));
  return server.address().port;
}

/** A proxy that passes nothing on. A browser looks up no name that it can hand to its proxy. */
export async function startDeadEnd() {
  const server = createServer((_, response) => response.writeHead(200, { "content-type": "text/html" }).end(REFUSAL));
  server.on("connect", (_, socket) => socket.destroy());
  const port = await listen(server);
  return { port, stop: () => new Promise((done) => server.close(done).closeAllConnections()) };
}

function installed(variable) {
  if (!process.env[variable]) throw new Error(`${variable} names no program; run the tests with make test-browser, which installs it`);
  return process.env[variable];
}

/** Over WebDriver BiDi, in a fresh profile. */
async function firefox(proxyPort) {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: installed("FIREFOX"),
    defaultViewport: { width: 1280, height: 900 },
    timeout: 90_000,
    extraPrefsFirefox: {
      "network.proxy.type": 1,
      "network.proxy.http": "127.0.0.1",
      "network.proxy.http_port": proxyPort,
      "network.proxy.ssl": "127.0.0.1",
      "network.proxy.ssl_port": proxyPort,
      "network.proxy.no_proxies_on": "127.0.0.1",
      "network.proxy.allow_hijacking_localhost": true,
      "network.proxy.allow_bypass": false,
      "network.proxy.failover_direct": false,
      "network.dns.disabled": true,
      "network.trr.mode": 5,
    },
  });
  const page = await browser.newPage();
  return {
    goto: (address) => page.goto(address),
    evaluate: (script, argument) => page.evaluate(script, argument),
    click: (selector) => page.click(selector),
    async paste(selector) {
      await page.focus(selector);
      await page.keyboard.down("Control");
      await page.keyboard.press("v");
      await page.keyboard.up("Control");
    },
    close: () => browser.close(),
  };
}

async function freePort() {
  const server = createServer();
  const port = await listen(server);
  await new Promise((done) => server.close(done));
  return port;
}

/** WebKitGTK's driver, on a screen of its own and with an empty home. */
async function startWebKitDriver() {
  const port = await freePort();
  const home = mkdtempSync(join(tmpdir(), "mergers-webkit-"));
  const env = { PATH: process.env.PATH, HOME: home, TMPDIR: home };
  const words = ["--auto-servernum", installed("WEBKIT_DRIVER"), "--host=127.0.0.1", `--port=${port}`];
  // Detached, so that the screen, the driver and the browser are one group that can be ended together.
  const child = spawn("xvfb-run", words, { env, detached: true, stdio: "ignore" });
  const exited = once(child, "exit");
  return {
    async call(method, path, body) {
      const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: body && JSON.stringify(body) });
      const { value } = await response.json();
      if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
      return value;
    },
    async stop() {
      if (child.exitCode === null) process.kill(-child.pid);
      await exited;
      rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

/** Over classic WebDriver. Its sessions keep nothing on disk. */
async function webkit(proxyPort) {
  const CONTROL = "\uE009";
  const address = `127.0.0.1:${proxyPort}`;
  const proxy = { proxyType: "manual", httpProxy: address, sslProxy: address, noProxy: ["127.0.0.1"] };
  const driver = await startWebKitDriver();
  let session;
  try {
    await expect(() => driver.call("GET", "/status")).toPass({ timeout: 60_000 });
    session = await driver.call("POST", "/session", { capabilities: { alwaysMatch: { proxy } } });
  } catch (error) {
    await driver.stop();
    throw error;
  }

  const post = (path, body = {}) => driver.call("POST", `/session/${session.sessionId}${path}`, body);
  const element = async (selector) => `/element/${Object.values(await post("/element", { using: "css selector", value: selector }))[0]}`;
  return {
    goto: (url) => post("/url", { url }),
    evaluate: (script, argument = null) => post("/execute/sync", { script: `return (${script})(arguments[0]);`, args: [argument] }),
    click: async (selector) => post(`${await element(selector)}/click`),
    paste: async (selector) => post(`${await element(selector)}/value`, { text: `${CONTROL}v` }),
    close: () => driver.call("DELETE", `/session/${session.sessionId}`).finally(driver.stop),
  };
}

export const ENGINES = { Firefox: firefox, WebKit: webkit };
