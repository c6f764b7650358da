// How often the analysis cries wolf, how soon it finds a fault and how often it names it. All plants are simulated.
import { printFaults, tryFaults } from "./detection/faulty";
import { measureFalseAlerts } from "./detection/healthy";
import { quick } from "./figures";

/** The thresholds were set on seeds below 1000, so these plants are new to them. */
const FIRST_SEED = 5000;

measureFalseAlerts(FIRST_SEED, quick ? 4 : 60);
printFaults(tryFaults(FIRST_SEED, quick ? 1 : 12));
