// Bare ws with no game logic: parse each JSON move, and send one shared binary frame a tick.
import { WebSocketServer } from "ws";

const moved = new Map();
const server = new WebSocketServer({ host: "127.0.0.1", port: 0, backlog: 1024 }, () =>
  console.log(`Listening on 127.0.0.1:${server.address().port}`),
);
server.on("connection", (socket, request) => {
  const id = Number(request.url.split("?")[1]);
  socket.on("message", (data) => moved.set(id, JSON.parse(data)));
});

let next = performance.now();
(function tick() {
  setTimeout(tick, (next += 50) - performance.now());
  if (moved.size === 0) return;
  const frame = Buffer.allocUnsafe(moved.size * 16);
  let at = 0;
  for (const [id, { x, y, z, yaw }] of moved) {
    at = frame.writeUInt16LE(id, at);
    at = frame.writeFloatLE(x, at);
    at = frame.writeFloatLE(y, at);
    at = frame.writeFloatLE(z, at);
    at = frame.writeInt16LE(yaw, at);
  }
  moved.clear();
  for (const socket of server.clients) socket.send(frame);
})();
