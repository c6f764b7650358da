/** The demo's simulated plants: which faults each can be given, and which it has now. */
export interface DemoState {
  sites: { id: string; faults: string[]; active: string | null }[];
}
