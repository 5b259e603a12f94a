const POLL_MILLISECONDS = 4;

export function isSoftware(context: WebGL2RenderingContext): boolean {
  const names = context.getExtension("WEBGL_debug_renderer_info");
  const name = String(context.getParameter(names?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER));
  return /swiftshader|llvmpipe|softpipe|software|basic render/i.test(name);
}

/**
 * Shows a software renderer's frames without blocking the page. To show a WebGL canvas, a browser with no graphics
 * card reads its pixels on the main thread, which waits there for the whole frame to be drawn. So that canvas stays
 * hidden, and each frame is copied to a 2D canvas only once a fence says that it is finished.
 */
export class SoftwareScreen {
  private readonly source: HTMLCanvasElement;
  private readonly context: WebGL2RenderingContext;
  private readonly canvas = document.createElement("canvas");
  private poll = 0;

  constructor(source: HTMLCanvasElement, context: WebGL2RenderingContext) {
    this.source = source;
    this.context = context;
    source.hidden = true;
    source.after(this.canvas);
  }

  /** While true, drawing again would spoil the frame that is on its way. */
  get busy(): boolean {
    return this.poll !== 0;
  }

  present(onShown: () => void): void {
    const { context } = this;
    const fence = context.fenceSync(context.SYNC_GPU_COMMANDS_COMPLETE, 0);
    context.flush();
    this.poll = window.setInterval(() => {
      // A lost context reports no status, which also ends the wait.
      const status: unknown = fence && context.getSyncParameter(fence, context.SYNC_STATUS);
      if (status === context.UNSIGNALED) return;
      clearInterval(this.poll);
      this.poll = 0;
      context.deleteSync(fence);
      if (status === context.SIGNALED) this.copy();
      onShown();
    }, POLL_MILLISECONDS);
  }

  dispose(): void {
    clearInterval(this.poll);
    this.canvas.remove();
  }

  private copy(): void {
    const { source, canvas } = this;
    if (canvas.width !== source.width) canvas.width = source.width;
    if (canvas.height !== source.height) canvas.height = source.height;
    const context = canvas.getContext("2d");
    context?.clearRect(0, 0, canvas.width, canvas.height);
    context?.drawImage(source, 0, 0);
  }
}
