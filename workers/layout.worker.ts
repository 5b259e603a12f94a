import { expose } from "comlink";
import { layOutGraph } from "../src/engine/classroom/drawing/layered-layout.ts";

expose(layOutGraph);
