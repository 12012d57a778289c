import { expect } from "vitest";
import { SocketPlayer } from "../support/socket.js";

let said = 0;

/** Proves that the server still listens to `player`, and answers. */
export async function expectServed(player: SocketPlayer) {
  const text = `still here ${++said}`;
  player.send({ type: "chat", text });
  expect(await player.hear(new RegExp(`${text}$`))).toContain(player.welcome.name);
}

/** The reason that `player` is kicked with, once the socket has closed too. */
export async function kickOf(player: SocketPlayer): Promise<string> {
  const { reason } = await player.next("kick");
  await player.closed;
  return reason;
}

/** Connects as if through a proxy, from `address`. */
export function openFrom(url: string, address: string) {
  return SocketPlayer.open(url, { headers: { "x-forwarded-for": address } });
}

/** Says hello on an open socket, and gives the welcome or the kick. */
export async function hello(player: SocketPlayer, fields: object) {
  player.send({ type: "hello", protocol: 1, ...fields });
  return (player.welcome = await player.next(({ type }) => type === "welcome" || type === "kick"));
}
