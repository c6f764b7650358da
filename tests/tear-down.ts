import { tearDown } from "@headrace/test-rig";
import { afterAll } from "vitest";

afterAll(tearDown);
