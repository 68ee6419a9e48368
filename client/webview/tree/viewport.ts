import { select } from 'd3-selection';
import { type D3ZoomEvent, zoom, zoomIdentity, zoomTransform } from 'd3-zoom';

interface Size {
  width: number;
  height: number;
}

/** A tree opens no smaller than this, where its labels can still be read; "Fit" goes as small as it takes. */
const SMALLEST_READABLE = 0.68;
const LARGEST_FITTED = 1.15;
const EDGE = 30;

/** Pan and zoom for the drawing in an SVG element. Until the user moves it, it keeps itself fitted. */
export class Viewport {
  private readonly behaviour = zoom<SVGSVGElement, unknown>().scaleExtent([0.01, 4]).clickDistance(4);
  private readonly observer = new ResizeObserver(() => this.isMoved || this.place());
  private content: Size = { width: 1, height: 1 };
  private centre = { x: 0, y: 0 };
  private hasFocus = false;
  private isMoved = false;
  private smallest = SMALLEST_READABLE;

  constructor(private readonly svg: SVGSVGElement) {
    this.behaviour.on('zoom', ({ transform, sourceEvent }: D3ZoomEvent<SVGSVGElement, unknown>) => {
      svg.firstElementChild?.setAttribute('transform', transform.toString());
      if (sourceEvent) this.isMoved = true;
    });
    select(svg).call(this.behaviour).on('dblclick.zoom', null);
    this.observer.observe(svg);
  }

  /** `centre` is the point to keep in view if not all fits; `hasFocus` if that is a marked node. */
  show(content: Size, centre: { x: number; y: number }, hasFocus: boolean): void {
    this.hasFocus = hasFocus;
    if (content.width !== this.content.width || content.height !== this.content.height) this.isMoved = false;
    [this.content, this.centre] = [content, centre];
    if (!this.isMoved) this.place();
  }

  fit(): void {
    [this.isMoved, this.smallest] = [false, 0];
    this.place();
  }

  scaleBy(factor: number): void {
    this.isMoved = true;
    this.behaviour.scaleBy(select(this.svg), factor);
  }

  bringIntoView({ x, y }: { x: number; y: number }): void {
    const [left, top] = zoomTransform(this.svg).apply([x, y]);
    const { clientWidth, clientHeight } = this.svg;
    if (left > EDGE && left < clientWidth - EDGE && top > 0 && top < clientHeight) return;
    this.isMoved = true;
    this.behaviour.translateTo(select(this.svg), x, y);
  }

  dispose(): void {
    this.observer.disconnect();
  }

  private place(): void {
    const { clientWidth, clientHeight } = this.svg;
    const { width, height } = this.content;
    if (clientWidth === 0 || clientHeight === 0) return;
    // A deep tree shrinks until its words show, unless there is one place in it to look at.
    const across = Math.max(this.smallest, clientWidth / width);
    const scale = Math.min(LARGEST_FITTED, across, Math.max(this.hasFocus ? this.smallest : 0, clientHeight / height));
    const spare = clientWidth - width * scale;
    const around = (point: number, room: number, size: number): number =>
      Math.min(0, Math.max(room - size * scale, room / 2 - point * scale));
    const left = spare >= 0 ? spare / 2 : around(this.centre.x, clientWidth, width);
    const top = around(this.centre.y, clientHeight, height);
    this.behaviour.transform(select(this.svg), zoomIdentity.translate(left, top).scale(scale));
  }
}
