import { tempFolder } from "@headrace/test-rig";
import { afterEach, expect, test, vi } from "vitest";
import { Recorder } from "./recorder";
import { inspectOutbox } from "./setup/status";
import { drain, numbered, outboxIn } from "./testing/outboxes";

afterEach(() => vi.useRealTimers());

function startRecorder() {
  vi.useFakeTimers();
  const folder = tempFolder();
  const outbox = outboxIn(folder);
  const recorder = new Recorder(outbox, { show() {} }, undefined, 10_000);
  return { outbox, recorder, onDisk: () => inspectOutbox(folder, (file) => file.readingsBetween(0)) };
}

test("readings share a commit, and none waits in memory for more than 10 s", () => {
  const { recorder, onDisk } = startRecorder();
  for (let second = 0; second < 4; second++) {
    recorder.record(numbered(second), null);
    vi.advanceTimersByTime(1000);
  }
  expect(onDisk()).toBe(1);
  vi.advanceTimersByTime(6000);
  expect(onDisk()).toBe(4);
});

test("acknowledged readings leave the disk even if no other reading ever comes", () => {
  const { outbox, recorder, onDisk } = startRecorder();
  recorder.record(numbered(0), null);
  drain(outbox);
  expect(onDisk()).toBe(1);
  vi.advanceTimersByTime(30_000);
  expect(onDisk()).toBe(0);
});
