// One room whose state is every player's pose. With VIEWS=1 each client has a view that holds all.
import { Room, Server } from "@colyseus/core";
import { Encoder, schema, StateView, t } from "@colyseus/schema";
import { WebSocketTransport } from "@colyseus/ws-transport";

const hasViews = process.env.VIEWS === "1";
Encoder.BUFFER_SIZE = 1024 * 1024;

const Pose = schema({ x: t.float32(), y: t.float32(), z: t.float32(), yaw: t.int16() }, "Pose");
const State = schema({ players: hasViews ? t.map(Pose).view() : t.map(Pose) }, "State");

class Crowd extends Room {
  onCreate() {
    this.state = new State();
    this.patchRate = 50;
    this.onMessage("move", ({ userData: pose }, { x, y, z, yaw }) => {
      pose.x = x;
      pose.y = y;
      pose.z = z;
      pose.yaw = Math.round(yaw);
    });
  }

  onJoin(client, { index }) {
    const pose = (client.userData = new Pose());
    this.state.players.set(String(index), pose);
    if (!hasViews) return;
    client.view = new StateView();
    for (const other of this.state.players.values()) client.view.add(other);
    for (const other of this.clients) if (other !== client) other.view?.add(pose);
  }
}

const transport = new WebSocketTransport();
const server = new Server({ transport, greet: false, gracefullyShutdown: false });
server.define("crowd", Crowd);
await server.listen(0, "127.0.0.1");
console.log(`Listening on 127.0.0.1:${transport.server.address().port}`);
