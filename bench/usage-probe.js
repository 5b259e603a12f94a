// Loaded into a measured process, which it leaves alone until the end. It then writes the totals to descriptor 3.
import { existsSync, readFileSync, writeSync } from "node:fs";
import { isMainThread } from "node:worker_threads";

const STATUS = "/proc/self/status";

if (isMainThread) {
  process.on("exit", () => {
    const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
    // On Linux maxRSS starts from the size of the parent, which would hide a small run's own peak.
    const ownPeak = existsSync(STATUS) ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, "utf8"))?.[1] : undefined;
    const usage = { cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, peakMib: Number(ownPeak ?? maxRSS) / 1024 };
    writeSync(3, JSON.stringify(usage));
  });
}
