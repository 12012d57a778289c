import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { writeFiles } from "../support/folder.js";
import { plugin, serverWith } from "../support/plugins.js";
import { until } from "../support/wait.js";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc") as () => void;

const top = `
import { IsInt, Min, Validate, ValidatorConstraint } from "class-validator";
import { singleton } from "tsyringe";
@ValidatorConstraint() class Even { validate(n: number) { return n % 2 === 0; } }
class Settings { @IsInt() @Min(0) @Validate(Even) size = 2; }
class Stats { joins = 0; }
class Survey { @P.Input("Name") name!: string; }
class Payload { @IsInt() n!: number; }
class OwnEvent extends P.GameEvent {}
@singleton() export class Service {}
@P.injectable() class Listener {
  constructor(readonly plugin: A, readonly service: Service, readonly forms: P.Forms, readonly menus: P.Menus) {}
  @P.EventHandler() onOwn(_event: OwnEvent) {}
  @P.EventHandler() onTick(_event: P.ServerTickEvent) {}
  @P.ClientMessage("a:ping", Payload) onPing(_player: P.Player, _payload: Payload) {}
  @P.Subscribe("a:news") onNews() {}
  @P.Command("use") use(sender: P.Player) {
    this.plugin.stats.of(sender).joins++;
    void this.menus.create("chest", { title: "Menu" }).open(sender);
    void this.forms.custom(sender, { title: "Form", fields: Survey });
  }
}`;

const members = `
  classes = [A, Even, Settings, Stats, Survey, Payload, OwnEvent, Service, Listener];
  settings = this.config.bind(Settings);
  stats = this.playerData("stats", Stats);
  onEnable() {
    this.registerEvents(Listener);
    this.provide(Service, this.container.resolve(Service));
    this.server.events.call(new OwnEvent());
    this.scheduler.runTimer(0, 1, () => this.name);
    setInterval(() => this.name, 60_000);
  }`;

test.each([
  ["edited", (round: number) => `round = ${round};`],
  ["unchanged", () => ""],
])("the old classes of an %s plugin are collected", async (_name, edit) => {
  const dependent = plugin("B", "classes = [B]; service = this.container.resolve(Service);", {
    top: 'import { Service } from "@plugins/A";',
    manifest: "depend: A",
  });
  const server = await serverWith({ ...plugin("A", members, { top }), ...dependent });
  const robin = await server.join("Robin");
  const old: WeakRef<{ name: string }>[] = [];
  const watch = (name: string) => {
    const { classes } = server.plugin(name) as unknown as { classes: { name: string }[] };
    old.push(...classes.map((type) => new WeakRef(type)));
  };

  for (const round of [1, 2, 3]) {
    await robin.command("use");
    await server.tick(2);
    ["A", "B"].forEach(watch);
    writeFiles(server.directory, plugin("A", members + edit(round), { top }));
    await server.server.plugins.reload("A");
  }
  await server.tick();

  expect(old).toHaveLength(30);
  let alive: string[] = [];
  const allCollected = async () => {
    // A WeakRef that was read holds its target until the current task ends.
    await setImmediate();
    collectGarbage();
    alive = old.flatMap((ref) => ref.deref()?.name ?? []);
    return alive.length === 0;
  };
  await until(allCollected, () => `these to be collected: ${alive}`, 10_000);
});
