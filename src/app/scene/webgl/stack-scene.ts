import { Matrix4, OrthographicCamera, Scene, Vector3, WebGLRenderer } from "three";
import { formatGrid } from "../../../engine/place/grid.ts";
import { dotStyle, drawnCells } from "../geometry/cells.ts";
import type { StackLayout } from "../geometry/stack-layout.ts";
import type { StackData } from "../paint/stack-data.ts";
import { CellCloud } from "./cell-cloud.ts";
import { isSoftware, SoftwareScreen } from "./software-screen.ts";
import { Solids } from "./solids.ts";

const GLIDE_MILLISECONDS = 320;
/** In software, drawing takes its time from the placer: glides get few frames, and large ones none. */
const SOFTWARE_GLIDE = { pauseMilliseconds: 40, mostCells: 8000 };
/** In slots: deep enough for the tallest stack fully exploded. */
const DEPTH_RANGE = 400;

interface Picture {
  readonly layout: StackLayout;
  readonly data: StackData;
}

function aim(camera: OrthographicCamera, { width, height, projection }: StackLayout): void {
  const { centre, slotPixels } = projection;
  const [right, up] = [new Vector3(...projection.right), new Vector3(...projection.up)];
  camera.setRotationFromMatrix(new Matrix4().makeBasis(right, up, right.clone().cross(up)));
  camera.position.set(...projection.target);
  camera.left = -centre[0] / slotPixels;
  camera.right = (width - centre[0]) / slotPixels;
  camera.top = centre[1] / slotPixels;
  camera.bottom = (centre[1] - height) / slotPixels;
  camera.updateProjectionMatrix();
}

function arrangementOf({ grid, dies }: StackLayout): string {
  return `${formatGrid(grid)} ${dies.map(({ z }) => z).join()}`;
}

function strideOf({ layout, data }: Picture): number {
  return dotStyle(layout, data.slots?.length ?? 0).stride;
}

/** The stack in WebGL. It draws only when given something new, and while cells glide. */
export class StackScene {
  private readonly renderer: WebGLRenderer;
  /** Only where there is no graphics card. */
  private readonly software: SoftwareScreen | undefined;
  private readonly camera = new OrthographicCamera(-1, 1, 1, -1, -DEPTH_RANGE, DEPTH_RANGE);
  private readonly solids = new Solids();
  private readonly cells = new CellCloud();
  private readonly scene = new Scene().add(this.solids.group, this.cells.points);
  private wanted: Picture | undefined;
  private drawn: Picture | undefined;
  private glideStart = -Infinity;
  private frame = 0;
  private pause = 0;

  constructor(canvas: HTMLCanvasElement, context: WebGL2RenderingContext) {
    this.renderer = new WebGLRenderer({ canvas, context });
    this.software = isSoftware(context) ? new SoftwareScreen(canvas, context) : undefined;
    // Handles from a lost context mean nothing to the restored one. three.js uploads afresh whatever it draws next.
    canvas.addEventListener("webglcontextlost", () => this.release());
    // Shaders compile at their first draw, which must not fall in the middle of a run.
    this.renderer.render(this.scene, this.camera);
    this.renderer.clear();
  }

  show(layout: StackLayout, data: StackData): void {
    this.wanted = { layout, data };
    this.requestFrame();
  }

  dispose(): void {
    cancelAnimationFrame(this.frame);
    clearTimeout(this.pause);
    this.software?.dispose();
    this.release();
    this.renderer.dispose();
    // Browsers allow only a few contexts, and free one no sooner than its canvas is collected.
    if (!this.renderer.getContext().isContextLost()) this.renderer.forceContextLoss();
  }

  private release(): void {
    this.solids.dispose();
    this.cells.dispose();
  }

  private requestFrame(): void {
    clearTimeout(this.pause);
    this.frame ||= requestAnimationFrame((now) => this.draw(now));
  }

  private draw(now: number): void {
    this.frame = 0;
    if (this.software?.busy) return;
    if (this.wanted && this.wanted !== this.drawn) this.update(this.wanted, this.drawn, now);
    this.drawn = this.wanted;
    const remaining = Math.max(0, 1 - (now - this.glideStart) / GLIDE_MILLISECONDS);
    this.cells.progress = 1 - remaining ** 3;
    this.renderer.render(this.scene, this.camera);
    const gliding = remaining > 0;
    if (this.software) this.software.present(() => this.afterSoftwareFrame(gliding));
    else if (gliding) this.requestFrame();
  }

  private afterSoftwareFrame(gliding: boolean): void {
    if (this.wanted !== this.drawn) this.requestFrame();
    else if (gliding) this.pause = window.setTimeout(() => this.requestFrame(), SOFTWARE_GLIDE.pauseMilliseconds);
  }

  private update(next: Picture, last: Picture | undefined, now: number): void {
    const { layout, data } = next;
    const ratio = this.software ? 1 : Math.min(2, devicePixelRatio);
    const resized = layout.width !== last?.layout.width || layout.height !== last.layout.height;
    if (resized || ratio !== this.renderer.getPixelRatio()) {
      this.renderer.setDrawingBufferSize(layout.width, layout.height, ratio);
    }
    aim(this.camera, layout);
    this.solids.place(layout);

    const rearranged = !last || arrangementOf(layout) !== arrangementOf(last.layout);
    const rethemed = data.theme !== last?.data.theme;
    if (rethemed) this.solids.paintSink(data.theme);
    if (rearranged || rethemed || data.field !== last.data.field) this.solids.paintDies(layout, data);
    this.cells.style(layout, data, ratio);
    this.updateCells(next, rearranged ? undefined : last, now);
  }

  /** `last` is given only if it had the same dies. */
  private updateCells(next: Picture, last: Picture | undefined, now: number): void {
    const { slots } = next.data;
    this.cells.points.visible = slots !== null;
    if (!slots) return;
    const stride = strideOf(next);
    const drawn = drawnCells(slots.length, stride);
    const sameCells = last?.data.slots?.length === slots.length && strideOf(last) === stride;
    if (!sameCells || slots !== last.data.slots) {
      this.cells.move(next.layout, slots, drawn);
      // Begun a frame ago, so that cells advance even if every frame brings a new placement.
      this.glideStart = sameCells && this.mayGlide() ? now - 16 : -Infinity;
    }
    if (!sameCells || next.data !== last.data) this.cells.colour(next.data, slots, drawn);
  }

  private mayGlide(): boolean {
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) return false;
    return !this.software || this.cells.count <= SOFTWARE_GLIDE.mostCells;
  }
}
