import type { Home } from "@mnemo/home";
import { Observations } from "@mnemo/memory/internal";

// In a file of its own, so that a gateway loads only this part of `@mnemo/memory`, and only once it is serving.

export async function observeStart(home: Home, label: string): Promise<void> {
  await new Observations(home).addGatewayStart(label);
}
