import { expose } from "comlink";
import { routeService } from "./route/service.ts";

expose(routeService);
