import { type Home, unsentStore } from "@mnemo/home/internal";
import type { Transcript } from "@mnemo/ipc-protocol";
import type { HearthLocation } from "@mnemo/ipc-protocol/node";

/** Keeps spoken turns on this machine's disk while their hearth is out of reach. */
export class UnsentFile {
  private readonly home: Home;
  private readonly host: string;

  constructor(
    { home, settings, local }: HearthLocation,
    private readonly person?: string,
  ) {
    this.home = home;
    this.host = local ? "localhost" : settings.hearth.host;
  }

  read() {
    return unsentStore.read(this.home).filter(({ host }) => host === this.host);
  }

  async add({ id, role, text, interrupted }: Transcript): Promise<void> {
    const { home, person, host } = this;
    const turn = { id, role, text, ts: new Date().toISOString(), mode: "voice", interrupted, person, host };
    await unsentStore.locked(home, () => unsentStore.append(home, turn));
  }

  async remove(id: string): Promise<void> {
    const { home } = this;
    await unsentStore.locked(home, (turns) =>
      unsentStore.write(
        home,
        turns.filter((turn) => turn.id !== id),
      ),
    );
  }
}
