import { expose } from "comlink";
import { ThermalService } from "./thermal-service.ts";

expose(new ThermalService());
