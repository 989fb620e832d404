import type { ClientProfile } from "../protocol/eras.js";
import { CANCELLED, type Fields, type RpcAnswer } from "../protocol/messages.js";

/** Receives a server's own notifications and requests. */
export interface Recipient {
  /** Whether a session has ended. A modern caller has no session, and so is never known to have left. */
  readonly ended?: boolean;
  notify(method: string, params: Fields): void;
  /** Never rejects. `withdrawn` aborts when the answer is no longer wanted. */
  ask(method: string, params: Fields, withdrawn: AbortSignal): Promise<RpcAnswer>;
}

/** One request of a client, on its way through the gateway. */
export abstract class RelayedCall implements Recipient {
  abstract readonly client: ClientProfile;
  /** The unit that messages are kept private to: a legacy session, or the modern call itself. */
  abstract readonly caller: Recipient;
  abstract notify(method: string, params: Fields): void;
  abstract ask(method: string, params: Fields, withdrawn: AbortSignal): Promise<RpcAnswer>;

  /** The client's own token; the server is given another. */
  progressToken: unknown;
  /** Who made it, for a server that keeps its callers apart itself. */
  callerId: string | undefined;
  /** Whether the server has been sent it. */
  sent = false;
  cancelled = false;
  /** Set by whichever step the call is waiting in. An AbortSignal for every call would cost far more. */
  onCancel: (() => void) | undefined;

  cancel(): void {
    if (this.cancelled) return;
    this.cancelled = true;
    this.onCancel?.();
  }

  /** Runs a step, and gives up on it with `undefined` if the call is cancelled. */
  during<T>(step: (signal: AbortSignal) => Promise<T>): Promise<T | undefined> {
    if (this.cancelled) return Promise.resolve(undefined);
    const controller = new AbortController();
    return new Promise<T | undefined>((resolve, reject) => {
      this.onCancel = () => {
        resolve(undefined);
        controller.abort();
      };
      step(controller.signal).then(resolve, reject);
    });
  }
}

/** A call whose caller gets one answer, and can be neither told nor asked anything before it. */
export class SilentCall extends RelayedCall {
  readonly caller = this;

  /** `refuse` answers any request that the server makes of the caller. */
  constructor(
    readonly client: ClientProfile,
    private readonly refuse: (method: string) => RpcAnswer = () => CANCELLED,
  ) {
    super();
  }

  notify(): void {}

  async ask(method: string): Promise<RpcAnswer> {
    return this.refuse(method);
  }
}
