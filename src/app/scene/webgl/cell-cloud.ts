import { BufferAttribute, BufferGeometry, DynamicDrawUsage, Points, ShaderMaterial } from "three";
import { cellX, cellY, dotStyle } from "../geometry/cells.ts";
import { dieOfSlot } from "../geometry/layout.ts";
import type { StackLayout } from "../geometry/stack-layout.ts";
import { slotInk } from "../paint/field-image.ts";
import type { StackData } from "../paint/stack-data.ts";

const HIDDEN_LEVEL = -1;

// z counts visible dies, so exploding the stack changes one uniform and no buffer.
const vertexShader = /* glsl */ `
  uniform float progress, pitch, diameter, depthBias;
  attribute vec3 start, ink;
  varying vec3 colour;
  void main() {
    colour = ink;
    vec4 seen = modelViewMatrix * vec4(mix(start, position, progress) * vec3(1.0, 1.0, pitch), 1.0);
    seen.z += depthBias;
    gl_Position = position.z < 0.0 ? vec4(2.0, 2.0, 2.0, 1.0) : projectionMatrix * seen;
    gl_PointSize = diameter + 1.0;
  }`;

const fragmentShader = /* glsl */ `
  uniform float diameter, opacity;
  varying vec3 colour;
  void main() {
    float inside = (0.5 - length(gl_PointCoord - 0.5)) * (diameter + 1.0);
    gl_FragColor = vec4(colour, opacity * clamp(inside, 0.0, 1.0));
  }`;

/** The cells, as points that the vertex shader moves from `start` to `position`. */
export class CellCloud {
  private readonly uniforms = {
    progress: { value: 1 },
    pitch: { value: 1 },
    diameter: { value: 1 },
    opacity: { value: 1 },
    depthBias: { value: 0 },
  };
  private starts = new Float32Array(0);
  private ends = new Float32Array(0);
  private inks = new Uint8Array(0);

  readonly points = new Points(
    new BufferGeometry(),
    new ShaderMaterial({ uniforms: this.uniforms, vertexShader, fragmentShader, transparent: true, depthWrite: false }),
  );

  constructor() {
    this.points.frustumCulled = false;
    this.points.renderOrder = Number.MAX_SAFE_INTEGER;
    this.resize(1);
  }

  get count(): number {
    return this.ends.length / 3;
  }

  /** From 0, where the cells were at the last `move`, to 1, where they were sent. */
  set progress(share: number) {
    this.uniforms.progress.value = share;
  }

  /** Sends each cell to its slot from wherever it is now, even in mid-glide. */
  move({ grid, dies }: StackLayout, slots: Uint16Array, drawn: Int32Array): void {
    this.resize(drawn.length);
    const { starts, ends } = this;
    const progress = this.uniforms.progress.value;
    const levels = Array.from({ length: grid.z }, (_, z) => dies.findIndex((die) => die.z === z));
    for (let index = 0, at = 0; index < drawn.length; index++, at += 3) {
      const cell = drawn[index];
      const wasHidden = ends[at + 2] === HIDDEN_LEVEL;
      for (let axis = at; axis < at + 3; axis++) starts[axis] += progress * (ends[axis] - starts[axis]);
      ends[at] = cellX(grid, cell, slots[cell]);
      ends[at + 1] = cellY(grid, cell, slots[cell]);
      ends[at + 2] = levels[dieOfSlot(grid, slots[cell])] ?? HIDDEN_LEVEL;
      if (wasHidden) for (let axis = at; axis < at + 3; axis++) starts[axis] = ends[axis];
    }
    this.points.geometry.attributes.start.needsUpdate = true;
    this.points.geometry.attributes.position.needsUpdate = true;
  }

  colour({ field, cellColours, theme }: StackData, slots: Uint16Array, drawn: Int32Array): void {
    for (let index = 0, at = 0; index < drawn.length; index++) {
      const cell = drawn[index];
      const ink = slotInk(field, slots[cell], theme);
      for (let channel = 0; channel < 3; channel++) this.inks[at++] = cellColours?.[3 * cell + channel] ?? ink[channel];
    }
    this.points.geometry.attributes.ink.needsUpdate = true;
  }

  style(layout: StackLayout, { slots, cellColours }: StackData, pixelRatio: number): void {
    const { diameter, opacity, spacing } = dotStyle(layout, slots?.length ?? 0);
    const { up } = layout.projection;
    const tilt = Math.hypot(up[0], up[1]);
    // A tilted die crowds its cells together, and they fade to make up for it.
    const crowding = Math.min(1, (0.065 * tilt * spacing * spacing) / ((Math.PI / 4) * diameter * diameter * opacity));
    this.uniforms.pitch.value = layout.shape.pitch;
    this.uniforms.diameter.value = diameter * pixelRatio;
    this.uniforms.opacity.value = cellColours ? 1 : opacity * crowding;
    // A point has one depth, so the tilted die would cut off its lower half.
    this.uniforms.depthBias.value = (diameter / 2 + 1) / layout.slotPixels / tilt;
  }

  dispose(): void {
    this.points.geometry.dispose();
    this.points.material.dispose();
  }

  private resize(count: number): void {
    if (count === this.count) return;
    this.starts = new Float32Array(3 * count);
    this.ends = new Float32Array(3 * count).fill(HIDDEN_LEVEL);
    this.inks = new Uint8Array(3 * count);
    this.points.geometry.dispose();
    this.points.geometry = new BufferGeometry()
      .setAttribute("start", new BufferAttribute(this.starts, 3).setUsage(DynamicDrawUsage))
      .setAttribute("position", new BufferAttribute(this.ends, 3).setUsage(DynamicDrawUsage))
      .setAttribute("ink", new BufferAttribute(this.inks, 3, true).setUsage(DynamicDrawUsage));
  }
}
