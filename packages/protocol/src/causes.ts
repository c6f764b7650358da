import { msg, t } from "@headrace/languages";

/** The parts of a turbine that admit the water, which decide what a blockage is called and where to look for it. */
export type Inlet = "jet" | "vanes" | "screw" | "wheel" | "pump";

/** Words that depend on the turbine's inlet. One that is not listed takes the jet's. */
type ByInlet = string | ({ jet: string } & Partial<Record<Inlet, string>>);

export interface CauseInfo {
  /** A heading, as in a list or a chart. */
  label: ByInlet;
  /** One word, for the drawing of the plant. */
  word: ByInlet;
  /** Fits after "likely". */
  phrase: ByInlet;
  /** Fits after "check". */
  part: ByInlet;
  /** The first thing to do, short enough for an SMS. */
  firstStep: ByInlet;
  advice: ByInlet;
  /** Of several candidates, the one with the lowest number is the quickest to look at. */
  effort: number;
}

const OPEN_CHANNEL_ADVICE = msg(
  "Clear the intake screen. Then check that the sluice is open and the channel is free of silt and weed.",
);

/** Every cause of a drop, and its words. How each one moves the readings is in `analysis`, under `diagnosis/causes`. */
export const CAUSE_TABLE = {
  "nozzle-blocked": {
    label: {
      jet: msg("Blocked nozzle"),
      vanes: msg("Blocked guide vanes"),
      screw: msg("Blocked screw inlet"),
      wheel: msg("Blocked chute"),
      pump: msg("Blocked impeller"),
    },
    word: { jet: msg("Nozzle"), vanes: msg("Vanes"), screw: msg("Inlet"), wheel: msg("Chute"), pump: msg("Impeller") },
    firstStep: {
      jet: msg("Close the valve and check the jet."),
      vanes: msg("Close the valve and check the vanes."),
      screw: msg("Close the sluice. Brake the screw."),
      wheel: msg("Close the sluice. Lock the wheel."),
      pump: msg("Close the valve. Clear the impeller."),
    },
    phrase: {
      jet: msg("a blocked nozzle"),
      vanes: msg("blocked guide vanes"),
      screw: msg("a blocked screw inlet"),
      wheel: msg("a blocked chute"),
      pump: msg("a blocked impeller"),
    },
    part: {
      jet: msg("the nozzle"),
      vanes: msg("the guide vanes"),
      screw: msg("the top of the screw"),
      wheel: msg("the sluice and chute"),
      pump: msg("the impeller"),
    },
    advice: {
      jet: msg("Close the valve and check the jet. Look for leaves or stones in the nozzle."),
      vanes: msg("Close the valve and check the guide vanes. Look for branches, stones or plastic between them."),
      screw: msg(
        "Close the sluice, brake the screw and clear its top. Look for logs, weed or ice at the first flight.",
      ),
      wheel: msg(
        "Close the sluice, lock the wheel and clear the chute. Look for branches, weed or ice under the gate.",
      ),
      pump: msg(
        "Close the valve and clear the pump's impeller. Its narrow passages catch leaves, plastic and small stones.",
      ),
    },
    effort: 3,
  },
  "intake-blocked": {
    label: msg("Blocked intake"),
    word: msg("Intake"),
    firstStep: msg("Clear the intake screen."),
    phrase: msg("a blocked intake"),
    part: msg("the intake screen"),
    advice: {
      jet: msg("Clear the intake screen. Then check that the valves are fully open and the pipe holds no air."),
      screw: OPEN_CHANNEL_ADVICE,
      wheel: OPEN_CHANNEL_ADVICE,
    },
    effort: 1,
  },
  "penstock-leak": {
    label: msg("Penstock leak"),
    word: msg("Leak"),
    firstStep: msg("Walk the pipe and look for water."),
    phrase: msg("a penstock leak"),
    part: msg("the penstock"),
    advice: msg(
      "Walk the penstock and look for a leak. Check joints and drain valves; if all is dry, check the flow meter.",
    ),
    effort: 5,
  },
  "belt-slip": {
    label: msg("Belt slip"),
    word: msg("Belt"),
    firstStep: msg("Stop the plant and check the belt."),
    phrase: msg("a slipping belt"),
    part: msg("the belt"),
    advice: msg("Stop the turbine and tension the belt. Replace it if it is glazed, cracked or oily."),
    effort: 2,
  },
  "machine-loss": {
    label: msg("Machine loss"),
    word: msg("Machine"),
    firstStep: msg("Check bearings, runner and generator."),
    phrase: msg("machine loss"),
    part: {
      jet: msg("the bearings and runner"),
      screw: msg("the gearbox and lower bearing"),
      wheel: msg("the buckets and gearbox"),
      pump: msg("the seal and bearings"),
    },
    advice: {
      jet: msg(
        "Check the bearings, runner and generator. Listen for noise. Then stop the turbine and switch off the power. Feel for heat, and look for loose wiring.",
      ),
      screw: msg(
        "Check the gearbox oil and the lower bearing. Look for a wide gap between the flights and the trough, and for high water at the foot.",
      ),
      wheel: msg(
        "Check the buckets, bearings and gearbox. Look for holes, water that spills early, and a wheel that drags in the tailwater.",
      ),
      pump: msg(
        "Check the pump's seal and bearings. Look for a tight or leaking gland, worn wear rings and an impeller that has come loose.",
      ),
    },
    effort: 4,
  },
} as const satisfies Record<string, CauseInfo>;

export type Cause = keyof typeof CAUSE_TABLE;
export const CAUSES = Object.keys(CAUSE_TABLE) as unknown as readonly [Cause, ...Cause[]];

/** As messages, to be given to `t`. */
export const CAUSE_LABELS = Object.fromEntries(CAUSES.map((cause) => [cause, causeMessage(cause, "label")])) as Record<
  Cause,
  string
>;

type Wording = Exclude<keyof CauseInfo, "effort">;

export const causeWords = (cause: Cause, field: Wording, inlet?: Inlet): string => t(causeMessage(cause, field, inlet));

function causeMessage(cause: Cause, field: Wording, inlet: Inlet = "jet"): string {
  const words: ByInlet = CAUSE_TABLE[cause][field];
  return typeof words === "string" ? words : (words[inlet] ?? words.jet);
}
