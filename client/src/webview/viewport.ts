const SMALLEST = 0.03;
const LARGEST = 6;
/** Fitting does not blow a small diagram up further. */
const LARGEST_FITTED = 1.25;
export const ZOOM_STEP = 1.25;
const KEY_STEP = 60;
/** A press that moves less is a click. */
const LEAST_DRAG = 4;

/** Pans and zooms the SVG in a canvas: by pointer, wheel and keys. */
export class Viewport {
  /** Whether the last press moved the diagram, and so is no click. */
  wasDragged = false;
  private x = 0;
  private y = 0;
  private scale = 1;
  /** Until the user moves it, the diagram follows its own size and the panel's. */
  private isFitted = true;

  constructor(private readonly canvas: HTMLElement) {
    canvas.addEventListener('pointerdown', (event) => this.startDrag(event));
    canvas.addEventListener('wheel', (event) => this.wheel(event), { passive: false });
    canvas.addEventListener('keydown', (event) => this.key(event));
    canvas.addEventListener('focusin', ({ target }) => this.bringIntoView(target as Element));
    new ResizeObserver(() => this.update()).observe(canvas);
  }

  fit(): void {
    this.isFitted = true;
    this.update();
  }

  /** About a point of the canvas, or else its centre. */
  zoom(factor: number, x = this.canvas.clientWidth / 2, y = this.canvas.clientHeight / 2): void {
    const ratio = Math.min(Math.max(this.scale * factor, SMALLEST), LARGEST) / this.scale;
    this.scale *= ratio;
    this.pan((x - this.x) * (1 - ratio), (y - this.y) * (1 - ratio));
  }

  update(): void {
    const svg = this.canvas.querySelector('svg');
    if (!svg) return;
    if (this.isFitted) {
      const [width, height] = [svg.width.baseVal.value, svg.height.baseVal.value];
      const { clientWidth, clientHeight } = this.canvas;
      this.scale = Math.max(Math.min(clientWidth / width, clientHeight / height, LARGEST_FITTED), SMALLEST);
      this.x = (clientWidth - width * this.scale) / 2;
      this.y = (clientHeight - height * this.scale) / 2;
    }
    svg.style.transform = `translate(${this.x}px, ${this.y}px) scale(${this.scale})`;
  }

  private pan(x: number, y: number): void {
    this.isFitted = false;
    this.x += x;
    this.y += y;
    this.update();
  }

  private startDrag(press: PointerEvent): void {
    this.wasDragged = false;
    if (press.button > 1) return;
    let last = press;
    const move = (event: PointerEvent): void => {
      const [x, y] = [event.clientX - last.clientX, event.clientY - last.clientY];
      if (event.buttons === 0 || (!this.wasDragged && Math.hypot(x, y) < LEAST_DRAG)) return;
      this.wasDragged = true;
      this.canvas.setPointerCapture(event.pointerId);
      this.pan(x, y);
      last = event;
    };
    this.canvas.onpointermove = move;
    this.canvas.onpointerup = this.canvas.onpointercancel = () => (this.canvas.onpointermove = null);
  }

  /** A pinch on a touchpad comes as the wheel with Ctrl. */
  private wheel(event: WheelEvent): void {
    event.preventDefault();
    if (!event.ctrlKey && !event.metaKey) return this.pan(-event.deltaX, -event.deltaY);
    const { left, top } = this.canvas.getBoundingClientRect();
    const steps = Math.min(Math.max(-event.deltaY / 25, -1), 1);
    this.zoom(ZOOM_STEP ** steps, event.clientX - left, event.clientY - top);
  }

  private key(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    switch (event.key) {
      case '+': case '=': this.zoom(ZOOM_STEP); break;
      case '-': this.zoom(1 / ZOOM_STEP); break;
      case '0': this.fit(); break;
      case 'ArrowLeft': this.pan(KEY_STEP, 0); break;
      case 'ArrowRight': this.pan(-KEY_STEP, 0); break;
      case 'ArrowUp': this.pan(0, KEY_STEP); break;
      case 'ArrowDown': this.pan(0, -KEY_STEP); break;
      default: return;
    }
    event.preventDefault();
  }

  /** For a box that the Tab key has reached. */
  private bringIntoView(element: Element): void {
    if (element === this.canvas || !element.matches(':focus-visible')) return;
    const [box, view] = [element.getBoundingClientRect(), this.canvas.getBoundingClientRect()];
    if (box.left >= view.left && box.right <= view.right && box.top >= view.top && box.bottom <= view.bottom) return;
    this.pan((view.left + view.right - box.left - box.right) / 2, (view.top + view.bottom - box.top - box.bottom) / 2);
  }
}
