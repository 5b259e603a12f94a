import { BoxGeometry, DataTexture, LinearFilter, Mesh, NearestFilter, ShaderMaterial, Vector2 } from "three";
import type { Box } from "../geometry/stack-shape.ts";
import type { FieldImage } from "../paint/field-image.ts";
import { DARK_INK_FROM_LUMA } from "../paint/palette.ts";

const vertexShader = /* glsl */ `
  varying vec2 onFace;
  varying vec2 onDie;
  varying float shade;
  void main() {
    onFace = uv;
    onDie = position.xy;
    // The top is unlit, so that its colours are exactly the legend's.
    shade = normal.z > 0.5 ? 1.0 : 0.78 - 0.1 * (viewMatrix * vec4(normal, 0.0)).x;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;

// Edges and grid lines are smoothed here, as multisampling is dear in software.
const fragmentShader = /* glsl */ `
  uniform sampler2D map;
  uniform vec2 slots;
  uniform float gridOpacity;
  varying vec2 onFace;
  varying vec2 onDie;
  varying float shade;
  void main() {
    vec2 across = dFdx(onFace);
    vec2 along = dFdy(onFace);
    vec2 pixels = inversesqrt(across * across + along * along);
    vec2 toEdge = min(onFace, 1.0 - onFace) * pixels;
    vec2 toLine = abs(fract(onFace * slots + 0.5) - 0.5) * pixels / slots;
    float line = max(0.0, 1.0 - min(toLine.x, toLine.y)) * step(0.99, shade);
    vec3 colour = texture2D(map, onDie).rgb;
    float ink = step(dot(colour, vec3(0.299, 0.587, 0.114)), ${DARK_INK_FROM_LUMA});
    colour = mix(colour, vec3(ink), line * gridOpacity * (0.6 + 0.4 * ink));
    gl_FragColor = vec4(colour * shade, clamp(min(toEdge.x, toEdge.y) + 0.3, 0.0, 1.0));
  }`;

/** A box with a picture on top: a die, or a part of the heat sink. */
export class Slab {
  private readonly uniforms = {
    map: { value: new DataTexture() },
    slots: { value: new Vector2(1, 1) },
    gridOpacity: { value: 0 },
  };

  readonly mesh = new Mesh(
    new BoxGeometry().translate(0.5, 0.5, 0.5),
    new ShaderMaterial({ uniforms: this.uniforms, vertexShader, fragmentShader, transparent: true }),
  );

  /** Without a box the slab is hidden. Slabs blend at their edges, so lower ones need a lower `order`. */
  place(box: Box | undefined, order: number): void {
    this.mesh.visible = box !== undefined;
    if (!box) return;
    this.mesh.position.set(...box.corner);
    this.mesh.scale.set(...box.size);
    this.mesh.renderOrder = order;
  }

  rule(columns: number, rows: number, opacity: number): void {
    this.uniforms.slots.value.set(columns, rows);
    this.uniforms.gridOpacity.value = opacity;
  }

  paint({ bytes, width, height, smooth }: FieldImage): void {
    const texture = this.uniforms.map.value;
    // A texture's storage cannot change size; disposing makes three.js allocate it afresh.
    if (texture.image.width !== width || texture.image.height !== height) texture.dispose();
    texture.image = { data: new Uint8Array(bytes.buffer), width, height };
    texture.magFilter = texture.minFilter = smooth ? LinearFilter : NearestFilter;
    texture.needsUpdate = true;
  }

  dispose(): void {
    this.uniforms.map.value.dispose();
    this.mesh.geometry.dispose();
    this.mesh.material.dispose();
  }
}
