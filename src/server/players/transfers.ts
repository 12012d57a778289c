import { setTimeout as sleep } from "node:timers/promises";
import { TransferError } from "../../api/network.js";
import { PlayerTransferEvent } from "../../cluster/events.js";
import { didYouMean } from "../../common/nearest.js";
import { withTimeLimit } from "../../common/time-limit.js";
import type { ClientProxy } from "../gateway.js";
import type { ServerPlayer } from "./server-player.js";
import type { Session } from "./session.js";

/** After this long without a move, the proxy is asked whether it knows the server at all. */
const DOUBT_MS = 1000;
/** How often to look whether the server that took a player's data still has it. */
const LOOK_MS = 1000;
const LONGEST_NAME = 255;

/** Sends a player to another server: by their proxy if they have one, or else by their client. */
export async function transfer(player: ServerPlayer, server: string): Promise<void> {
  const { proxy } = player.session.client;
  await (proxy ? throughProxy(player, proxy, server) : directly(player, server));
}

/**
 * Another server wants the player's data. Behind a proxy that is how every move begins, also one
 * that the proxy makes unasked: it leaves this server only after the next has accepted the login.
 */
export function evict(session: Session, reason: string): void {
  const { proxy } = session.client;
  if (!proxy || !session.online) return void session.end({ cause: "replaced", reason });
  // Without a kick, on which the proxy would give up the move.
  if (session.end({ cause: "transferred" })) session.handOver = awaitMove(session, proxy, reason);
}

/** The client is only told once the player is saved. */
async function directly(player: ServerPlayer, server: string): Promise<void> {
  const { session } = player;
  const { client, services } = session;
  const { name, address } = await services.network.routeTransfer(server, client.transferAddress);
  askPlugins(player, name);
  if (!session.end({ cause: "transferred" })) throw notHere(player);
  try {
    await session.lingering;
    await player.dataHandle.release();
  } catch (cause) {
    const reason = { text: "Your data could not be handed over. Join again." };
    client.show({ type: "kick", reason, retry: true });
    throw notSaved(player, cause);
  }
  client.show({ type: "transfer", address });
}

/** The player plays on until the proxy closes the connection, or the next server takes their data. */
async function throughProxy(player: ServerPlayer, proxy: ClientProxy, to: string): Promise<void> {
  const { session } = player;
  if (to === "" || to.length > LONGEST_NAME) throw new TransferError("That is no server's name.");
  const ours = session.services.network.checkTarget(to);
  const name = ours?.name ?? to;
  const moving = session.movingTo;
  if (moving !== null) throw new TransferError(`You are already on your way to ${moving}.`);
  session.movingTo = name;
  try {
    askPlugins(player, name);
    await withTimeLimit(player.dataHandle.flush(), proxy.seconds * 1000, "The save").catch(
      (cause: unknown) => Promise.reject(notSaved(player, cause)),
    );
    if (isOver(session)) throw notHere(player);
    proxy.connect(name);
    // One of ours takes the data before the connection closes. With any other, a quit looks like a move.
    if (!ours) session.leavesAs = "transferred";
    await awaitProxy(session, proxy, name);
    const hasMoved = await (session.handOver ?? session.ending?.cause === "transferred");
    if (!hasMoved) throw session.handOver || !session.ending ? notMoved(name) : notHere(player);
    await session.lingering;
    await player.dataHandle.release().catch((cause) => Promise.reject(notSaved(player, cause)));
  } finally {
    session.movingTo = null;
    session.leavesAs = "left";
  }
}

/** Resolves when the session has ended or the time is up. Rejects if the proxy cannot move them. */
async function awaitProxy(session: Session, proxy: ClientProxy, name: string): Promise<void> {
  const limit = proxy.seconds * 1000;
  const ended = new Promise<void>((resolve) => (session.onEnded = resolve));
  const over = Promise.race([ended, wait(limit)]);
  // A proxy says nothing of a name that it does not know.
  if (await Promise.race([over.then(() => true), wait(Math.min(DOUBT_MS, limit / 2))])) return;
  const known = await Promise.race([over, proxy.servers()]);
  if (!known) return;
  const isWanted = (other: string): boolean => other.toLowerCase() === name.toLowerCase();
  if (isWanted(known.current)) throw new TransferError(`You are already on ${known.current}.`);
  if (!known.all.some(isWanted)) {
    const hint = didYouMean(name, known.all);
    throw new TransferError(`The proxy has no server called "${name}".${hint}`);
  }
  await over;
}

/**
 * Tells whether the proxy moves a player whose data has gone. If the next server refuses them after
 * all, the proxy leaves them on this connection, and they log in here again.
 */
async function awaitMove(session: Session, proxy: ClientProxy, reason: string): Promise<boolean> {
  const { client, services, player } = session;
  const { database, playerList, settings } = services;
  // The next server's plugins may take their time over the login.
  const deadline = performance.now() + (proxy.seconds + settings.limits.eventSeconds) * 1000;
  const closed = proxy.closed.then(() => true);
  const isFree = (): Promise<boolean> => database.players.isFree(player!).catch(() => false);
  let wasFree = false;
  do {
    if (await Promise.race([closed, wait(LOOK_MS)])) return true;
    const free = await isFree();
    if (playerList.find(player!.id)) break;
    // Twice, because it is also free for a moment between the two servers.
    if (free && wasFree) {
      proxy.logInAgain();
      return false;
    }
    wasFree = free;
  } while (wasFree || performance.now() < deadline);
  client.show({ type: "kick", reason: { text: reason }, retry: false });
  return false;
}

function askPlugins(player: ServerPlayer, to: string): void {
  const { database, events } = player.session.services;
  if (!database.healthy) throw new TransferError("The database is unavailable just now.");
  if (!player.online) throw notHere(player);
  if (events.call(new PlayerTransferEvent(player, to)).cancelled) {
    throw new TransferError(`You cannot go to ${to} now.`);
  }
}

function isOver(session: Session): boolean {
  return session.ending !== null;
}

function wait(ms: number): Promise<void> {
  return sleep(ms, undefined, { ref: false });
}

function notHere({ name }: ServerPlayer): TransferError {
  return new TransferError(`${name} is not on this server.`);
}

function notMoved(to: string): TransferError {
  return new TransferError(`The proxy did not move you to ${to}.`);
}

function notSaved({ name }: ServerPlayer, cause: unknown): TransferError {
  return new TransferError(`The data of ${name} could not be saved.`, { cause });
}
