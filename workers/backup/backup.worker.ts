import { expose } from "comlink";
import type { PackedRun } from "../../src/engine/runs/files/packed-run.ts";
import { answer, type Answer } from "../pool/endpoint.ts";
import { type Backup, readBackup, writeBackup } from "./backup-file.ts";
import { mergeRun } from "./merge.ts";

const service = {
  write: (backup: Backup): Promise<Answer<Blob>> => answer(() => writeBackup(backup)),
  read: (file: File): Promise<Answer<Backup & { unread: string[] }>> => answer(() => readBackup(file)),
  mergeRun: (own: PackedRun, restored: PackedRun): Promise<Answer<PackedRun>> => answer(() => mergeRun(own, restored)),
};

/** Writes and reads backups, which would freeze the page. */
export type BackupService = typeof service;

expose(service);
