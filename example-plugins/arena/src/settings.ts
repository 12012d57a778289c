import { IsInt, IsPositive, Min } from "class-validator";

/** The keys of config.yml, which explains them. */
export class Settings {
  host = { x: -3, y: 0, z: 3 };
  leaderboard = { x: -5, y: 1, z: -2 };
  @IsInt() @Min(0) queueSeconds = 10;
  @IsInt() @Min(1) maxPlayers = 8;
  @IsInt() @Min(1) rounds = 8;
  @IsPositive() firstRoundSeconds = 5;
  @IsPositive() lastRoundSeconds = 1.75;
  @IsInt() @Min(0) coinsPerRound = 2;
  @IsInt() @Min(0) coinsPerWin = 25;
}
