import { once } from "node:events";
import { connect, createServer, type AddressInfo, type Socket } from "node:net";
import { onTestFinished } from "vitest";

/** A loopback link to the test's PostgreSQL that can be broken at a chosen moment. */
export async function startProxy(url: string) {
  const target = new URL(url);
  const sockets = new Set<Socket>();
  const proxy = {
    url: "",
    down: false,
    /** Swallows everything, as a broken network does. */
    silent: false,
    /** Breaks the connection after the next COMMIT that follows this text has reached the database. */
    loseCommitReply: null as string | null,
    /** Takes the link down just before this text would reach the database. */
    cutBefore: null as string | null,
    cut() {
      proxy.down = true;
      for (const socket of sockets) socket.destroy();
    },
  };
  const server = createServer((client) => {
    if (proxy.down) return void client.destroy();
    const database = connect(Number(target.port), target.hostname);
    let armed = false;
    let deaf = false;
    for (const [socket, other] of [
      [client, database],
      [database, client],
    ]) {
      sockets.add(socket.setNoDelay());
      socket.on("error", () => {});
      socket.on("close", () => (sockets.delete(socket), other.destroy()));
    }
    client.on("data", (bytes) => {
      if (proxy.silent) return;
      if (proxy.cutBefore && bytes.includes(proxy.cutBefore)) {
        proxy.cutBefore = null;
        return proxy.cut();
      }
      armed ||= proxy.loseCommitReply !== null && bytes.includes(proxy.loseCommitReply);
      if (armed && bytes.includes("COMMIT\0")) [deaf, proxy.loseCommitReply] = [true, null];
      database.write(bytes);
    });
    database.on("data", (bytes) => (deaf ? client.destroy() : client.write(bytes)));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => {
    proxy.cut();
    server.close();
  });
  proxy.url = url.replace(`:${target.port}/`, `:${(server.address() as AddressInfo).port}/`);
  return proxy;
}
