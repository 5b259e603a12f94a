import { parentPort } from "node:worker_threads";
import { expose } from "comlink";
import { runTaskByName } from "../../src/engine/tasks.ts";
import { nodeEndpoint } from "./node-endpoint.ts";

if (parentPort) expose(runTaskByName, nodeEndpoint(parentPort));
