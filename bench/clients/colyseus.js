import { Callbacks, Client } from "@colyseus/sdk";

export async function joinColyseus(port, index, watches) {
  const room = await new Client(`ws://127.0.0.1:${port}`).joinOrCreate("crowd", { index });
  const webSocket = room.connection.transport.ws;
  room.reconnection.enabled = false;
  await new Promise((resolve) => room.onStateChange.once(resolve));
  const player = {
    socket: webSocket._socket,
    move: (pose) => room.send("move", pose),
    close: () => webSocket.terminate(),
  };
  if (!watches) {
    // Decoding for every player would make the benchmark's own process the bottleneck.
    webSocket.onmessage = null;
    return player;
  }
  const callbacks = Callbacks.get(room);
  callbacks.onAdd("players", (pose, key) => {
    if (Number(key) !== index) callbacks.onChange(pose, () => player.seen++);
  });
  const positions = () =>
    new Map([...room.state.players].map(([key, pose]) => [Number(key), pose]));
  return Object.assign(player, { seen: 0, positions });
}
