import { expose } from "comlink";
import { flowService } from "./flow-service.ts";

expose(flowService);
