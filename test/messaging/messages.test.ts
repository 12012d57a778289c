import {
  IsInt,
  IsOptional,
  IsString,
  Max,
  Validate,
  ValidateNested,
  ValidatorConstraint,
} from "class-validator";
import {
  ClientMessage,
  Nested,
  Player,
  PlayerMessageReceiveEvent,
  PlayerMessageSendEvent,
  Subscribe,
} from "pailkit";
import { describe, expect, test } from "vitest";
import { startServer } from "../support/server.js";

class Point {
  @IsInt() x!: number;
}

class Attack {
  @IsInt() @Max(10, { message: "is too strong" }) power!: number;
  @IsString() weapon = "fist";
  @IsOptional() @ValidateNested() at?: Point;
  @IsOptional() @Nested(() => Point) path?: Point[];
}

async function setUp() {
  const server = await startServer();
  const plugin = await server.addPlugin();
  const seen: unknown[] = [];
  class Combat {
    @ClientMessage("combat:attack", Attack)
    onAttack(player: Player, payload: Attack) {
      seen.push([player.name, payload]);
      player.sendData("combat:hit", { damage: payload.power });
    }
  }
  plugin.registerEvents(Combat);
  return { server, plugin, seen, robin: await server.join("Robin") };
}

describe("@ClientMessage", () => {
  test("gets an instance with defaults, and only the declared properties", async () => {
    const { robin, seen } = await setUp();
    const json =
      '{"power":3,"admin":true,"__proto__":{"a":1},"constructor":1,"at":{"x":1,"y":2},"path":[{"x":4,"z":1}]}';
    await robin.sendData("combat:attack", JSON.parse(json));
    expect(seen).toEqual([["Robin", { power: 3, weapon: "fist", at: { x: 1 }, path: [{ x: 4 }] }]]);
    expect(seen[0][1]).toBeInstanceOf(Attack);
    expect(robin.data).toEqual([{ channel: "combat:hit", data: { damage: 3 } }]);
  });

  test.each([
    [{}, "power must be an integer"],
    [{ power: "3" }, "power must be an integer"],
    [{ power: 11 }, "power: is too strong"],
    [{ power: 1, weapon: null }, "weapon must be a string"],
    [{ power: 1, at: { x: 0.5 } }, "at.x must be an integer"],
    [{ power: 1, at: [{ x: 1 }] }, "at must be an object"],
    [{ power: 1, path: { x: 1 } }, "path must be a list"],
    [{ power: 1, path: [{ x: 1 }, {}] }, "path.1.x must be an integer"],
    [[{ power: 1 }], "data must be an object"],
    ["power", "data must be an object"],
  ])("the payload %j reaches no handler, and gets an error", async (data, error) => {
    const { robin, seen } = await setUp();
    await robin.sendData("combat:attack", data);
    expect([seen, robin.errors]).toEqual([[], [expect.stringContaining(error)]]);
  });

  test("every handler of a channel is called, and each has its own rate for each player", async () => {
    const { server, plugin, robin, seen } = await setUp();
    class Pings {
      @ClientMessage("net:ping", null, { perSecond: 0.001, burst: 2 }) limited() {
        seen.push("limited");
      }
      @ClientMessage("net:ping") free(_player: Player, _payload: Ruleless) {
        seen.push("free");
      }
    }
    plugin.registerEvents(Pings);
    for (let i = 0; i < 3; i++) await robin.sendData("net:ping");
    await (await server.join("Sam")).sendData("net:ping");
    expect(seen.join()).toBe("limited,free,limited,free,free,limited,free");
    expect(robin.errors).toEqual([expect.stringContaining("rate limit")]);
  });

  test("ends with its plugin", async () => {
    const { server, robin, seen } = await setUp();
    await server.server.plugins.disable("Test");
    await robin.sendData("combat:attack", { power: 1 });
    expect([seen, robin.errors]).toEqual([[], ["combat:attack: nothing handles this channel."]]);
  });

  test("mistakes of the author are refused with the remedy", async () => {
    const { plugin, robin } = await setUp();
    @ValidatorConstraint({ async: true })
    class Slow {
      validate() {
        return Promise.resolve(false);
      }
    }
    class Checked {
      @Validate(Slow) name!: string;
    }
    class Vague {
      @ClientMessage("a:b") handle(_player: Player, _payload: { x: number }) {}
    }
    class Waiting {
      @ClientMessage("a:b", Checked) handle() {}
    }
    expect(() => plugin.registerEvents(Vague)).toThrow(/Vague\.handle needs a class/);
    expect(() => plugin.registerEvents(Waiting)).toThrow(/Checked\.name has an async rule/);
    expect(() => ClientMessage("attack")).toThrow(/namespace/);
    expect(() => robin.player.sendData("a:b", { when: new Date() })).toThrow("data.when is a Date");
  });
});

class Ruleless {}

test("raw events can change or cancel a message in either direction", async () => {
  const { plugin, robin, seen } = await setUp();
  plugin.on(PlayerMessageReceiveEvent, (event) =>
    event.data === "drop" ? event.cancel() : (event.data = { power: event.data }),
  );
  plugin.on(PlayerMessageSendEvent, (event) => (event.cancelled = event.data.damage === 1));
  for (const data of ["drop", 1, 2]) await robin.sendData("combat:attack", data);
  expect([seen.length, robin.errors]).toEqual([2, []]);
  expect(robin.data).toEqual([{ channel: "combat:hit", data: { damage: 2 } }]);
});

describe("channels", () => {
  test("each subscriber gets its own copy, whatever another does", async () => {
    const { server, plugin, seen } = await setUp();
    const other = await server.addPlugin({ name: "Other" });
    class Quests {
      @Subscribe("quests:done") onDone(data: unknown) {
        seen.push(data);
      }
    }
    plugin.channels.subscribe("quests:done", (data) => {
      data.quest = "changed";
      throw new Error("broken");
    });
    other.registerEvents(Quests);
    const errors = await server.collectErrors(() =>
      plugin.channels.publish("quests:done", { quest: "dig" }),
    );
    expect([seen, errors]).toEqual([[{ quest: "dig" }], [new Error("broken")]]);
    await expect(plugin.channels.publish("quests:done", { n: NaN })).rejects.toThrow(
      "data.n is NaN",
    );
  });

  test("a name between plugins needs no namespace", async () => {
    const { plugin, robin, seen } = await setUp();
    plugin.channels.subscribe("news", (data) => seen.push(data));
    await plugin.channels.publish("news");
    expect(seen).toEqual([null]);
    await expect(plugin.channels.publish("news", robin.player.location)).rejects.toThrow(
      "toJSON()",
    );
  });

  test("the console can publish", async () => {
    const { server, plugin, robin, seen } = await setUp();
    const subscription = plugin.channels.subscribe("news:flash", (data) => seen.push(data));
    await server.console('publish news:flash {"text": "Hi", "list": [1]}');
    await robin.command("publish news:flash 1");
    expect(await server.console("publish fl@sh 1")).toContainEqual(
      expect.stringContaining("not a channel name"),
    );
    subscription.cancel();
    await server.console("publish news:flash 2");
    expect(seen).toEqual([{ text: "Hi", list: [1] }]);
  });
});
