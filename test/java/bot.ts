import { createBot, type BotOptions } from "mineflayer";
import { onTestFinished } from "vitest";
import { until } from "../support/wait.js";

/** A mineflayer bot that has spawned. With an IP address, a version and no account, it asks no other host. */
export async function joinBot(port: number, username: string, options: Partial<BotOptions> = {}) {
  const bot = createBot({
    host: "127.0.0.1",
    port,
    username,
    version: "26.1",
    auth: "offline",
    ...options,
  });
  const heard: string[] = [];
  const faults: unknown[] = [];
  let spawned = false;
  bot.on("messagestr", (text) => heard.push(text));
  bot.on("error", (error) => faults.push(error));
  bot.on("kicked", (reason) => faults.push(reason));
  bot.once("spawn", () => (spawned = true));
  onTestFinished(() => bot.end());
  await until(() => (spawned && bot.blockAt(bot.entity.position)) || faults.length > 0);
  if (faults.length > 0) throw new Error(`${username} did not join`, { cause: faults[0] });
  const hear = (pattern: RegExp) =>
    until(
      () => heard.find((line) => pattern.test(line)),
      () => `${pattern} among ${JSON.stringify(heard)}`,
    );
  return Object.assign(bot, { heard, faults, hear });
}
