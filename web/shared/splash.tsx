import type { ComponentChildren } from "preact";
import logo from "./logo.svg";

interface SplashProps {
  title: string;
  /** Drawn behind the card. */
  scenery?: ComponentChildren;
  children: ComponentChildren;
}

/** A whole screen with one card in its middle. */
export function Splash({ title, scenery, children }: SplashProps) {
  return (
    <main class="splash">
      {scenery}
      <div class="splash-card stack">
        <img src={logo} alt="" width={64} height={64} />
        <h1>{title}</h1>
        {children}
      </div>
    </main>
  );
}
