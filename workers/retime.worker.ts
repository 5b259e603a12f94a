import { expose } from "comlink";
import { retimeService } from "./retime/service.ts";

expose(retimeService);
