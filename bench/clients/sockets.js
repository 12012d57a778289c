import { once } from "node:events";
import WebSocket from "ws";
import { WorldMirror } from "../../dist/client/world.js";
import { indexOf, nameOf } from "../support/layout.js";

export async function openSocket(url) {
  const webSocket = new WebSocket(url, { skipUTF8Validation: true });
  await once(webSocket, "open");
  return webSocket;
}

function mover(webSocket) {
  return {
    socket: webSocket._socket,
    move: (pose) => webSocket.send(JSON.stringify({ type: "move", ...pose })),
    close: () => webSocket.terminate(),
  };
}

export async function joinFloor(url, index, watches) {
  const webSocket = await openSocket(`${url}?${index}`);
  if (!watches) return mover(webSocket);
  const positions = new Map();
  const player = { ...mover(webSocket), seen: 0, positions: () => positions };
  webSocket.on("message", (frame) => {
    for (let at = 0; at < frame.length; at += 16) {
      const id = frame.readUInt16LE(at);
      positions.set(id, { x: frame.readFloatLE(at + 2), z: frame.readFloatLE(at + 10) });
      if (id !== index) player.seen++;
    }
  });
  return player;
}

export async function helloPailkit(url, index, onFrame) {
  const webSocket = await openSocket(url);
  if (onFrame) webSocket.on("message", onFrame);
  webSocket.send(JSON.stringify({ type: "hello", protocol: 1, name: nameOf(index) }));
  const [frame] = await once(webSocket, "message");
  if (JSON.parse(frame)[0].type !== "welcome") throw new Error(`Not welcomed: ${frame}`);
  return webSocket;
}

export async function joinPailkit(url, index, watches) {
  if (!watches) return mover(await helloPailkit(url, index));
  const positions = () =>
    new Map([...world.entities.values()].map((each) => [indexOf(each.name), each]));
  const player = { seen: 0, positions };
  // The decoder of pailkit/client.
  const world = new WorldMirror((event) => event === "entityMove" && player.seen++);
  const read = (frame, isBinary) => isBinary && world.read(frame);
  return Object.assign(player, mover(await helloPailkit(url, index, read)));
}
