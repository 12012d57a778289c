import { Buffer } from "node:buffer";
import { connect, createServer } from "node:net";
import { parentPort, workerData } from "node:worker_threads";

const FIELDS = ["down", "silent", "loseCommitReply", "cutBefore", "cutAfter"];
const SIZE = 128;

/** The proxy's switches, in memory that the test and the proxy's thread both see at once. */
export function switchesIn(memory = new SharedArrayBuffer(FIELDS.length * SIZE)) {
  const switches = { memory };
  FIELDS.forEach((field, i) => {
    const length = new Int32Array(memory, i * SIZE, 1);
    const text = Buffer.from(memory, i * SIZE + 4, SIZE - 4);
    Object.defineProperty(switches, field, {
      get: () => JSON.parse(text.toString("utf8", 0, Atomics.load(length, 0)) || "null"),
      set(value) {
        Atomics.store(length, 0, value ? text.write(JSON.stringify(value)) : 0);
      },
    });
  });
  return switches;
}

function serve({ memory, port }) {
  const proxy = switchesIn(memory);
  const sockets = new Set();
  const dropAll = () => sockets.forEach((socket) => socket.destroy());
  const cut = (field) => {
    [proxy.down, proxy[field]] = [true, null];
    dropAll();
  };
  const server = createServer((client) => {
    if (proxy.down) return void client.destroy();
    const database = connect(port, "127.0.0.1");
    let armed = null;
    let onReply = null;
    for (const [socket, other] of [
      [client, database],
      [database, client],
    ]) {
      sockets.add(socket.setNoDelay());
      socket.on("error", () => {});
      socket.on("close", () => (sockets.delete(socket), other.destroy()));
    }
    client.on("data", (bytes) => {
      const has = (field) => proxy[field] && bytes.includes(proxy[field]);
      if (proxy.down) return client.destroy();
      if (proxy.silent) return;
      if (has("cutBefore")) return cut("cutBefore");
      armed ??= ["loseCommitReply", "cutAfter"].find(has) ?? null;
      if (armed && bytes.includes("COMMIT\0")) {
        proxy[armed] = null;
        onReply = armed === "cutAfter" ? () => cut("cutAfter") : () => client.destroy();
      }
      database.write(bytes);
    });
    database.on("data", (bytes) => (onReply ? onReply() : client.write(bytes)));
  });
  server.listen(0, "127.0.0.1", () => parentPort.postMessage(server.address().port));
  parentPort.on("message", dropAll);
}

if (workerData?.isProxy) serve(workerData);
