import { expose } from "comlink";
import { runTaskByName } from "../../src/engine/tasks.ts";

expose(runTaskByName);
