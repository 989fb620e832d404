import type { Home } from "@mnemo/home";
import { Observations } from "@mnemo/memory";

// In a file of its own, so that a gateway loads this little of memory, and only once it is serving.

export async function observeStart(home: Home, label: string): Promise<void> {
  await new Observations(home).addGatewayStart(label);
}
