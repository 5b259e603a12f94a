import { expose } from "comlink";
import { RowsService } from "./service.ts";

expose(new RowsService());
