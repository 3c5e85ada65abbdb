// Paints one moment of the film. All that shares a colour is one path, which keeps thousands of nodes smooth.

import { traceLink } from "./route.js";

/** @import { Camera } from "./camera.js" */
/** @import { Change, Glyph, Link, Moment, Outline, Pair, Shape } from "./film.js" */

/** @type {Change[]} */
const CHANGES = ["kept", "removed", "moved", "added"];
/** Beyond this zoom, dots, their labels and edges stop growing, so that zooming makes room between them. */
const FULL_SIZE_ZOOM = 1.25;
/** In screen pixels. */
const SMALLEST_TEXT = 6;
const SMALLEST_DOT = 1.8;
const THINNEST_EDGE = 0.6;
/** A disc with a smaller radius is drawn as a square with no sign, which looks the same and is much quicker. */
const SMALLEST_CURVE = 2.4;
/** With more labels in view than this, they get no halo. */
const MOST_HALOS = 400;

/**
 * Clears a canvas at the resolution of the screen.
 * @type {(canvas: HTMLCanvasElement) => CanvasRenderingContext2D}
 */
export function blank(canvas) {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) => Math.round(side * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, canvas.clientWidth, canvas.clientHeight);
  return context;
}

/**
 * A colour of the style sheet.
 * @type {(name: string) => string}
 */
export const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

export class Painter {
  /**
   * @param {Camera} camera
   * @param {number} stroke the width of an edge at a zoom of 1
   */
  constructor(camera, stroke) {
    this.camera = camera;
    this.context = blank(camera.canvas);
    this.context.transform(camera.zoom, 0, 0, camera.zoom, ...camera.shift);
    this.shrink = Math.min(1, FULL_SIZE_ZOOM / camera.zoom);
    this.stroke = Math.max(stroke * this.shrink, THINNEST_EDGE / camera.zoom);
    this.pen = { stroke: this.stroke, dot: Math.max(this.shrink, SMALLEST_DOT / 6 / camera.zoom) };
    this.corners = [camera.inFilm([0, 0]), camera.inFilm([camera.canvas.clientWidth, camera.canvas.clientHeight])];
  }

  /** @type {(moment: Moment, ghosts: boolean) => void} */
  paint({ step, glyphs, links, opacity }, ghosts) {
    const seen = glyphs.filter((glyph) => opacity[glyph.change] > 0 && this.#inView(glyph));
    /** @type {(draw: (change: Change) => void) => void} */
    const layer = (draw) => {
      for (const change of CHANGES.filter((change) => opacity[change] > 0)) {
        this.context.globalAlpha = opacity[change];
        draw(change);
      }
      this.context.globalAlpha = 1;
    };
    /** @type {(change: Change, shape: Shape) => Glyph[]} */
    const those = (change, shape) => seen.filter((glyph) => glyph.change === change && glyph.shape === shape);
    layer((change) => this.#groups(those(change, "group"), change));
    if (ghosts) this.#ghosts(glyphs);
    layer((change) => {
      const [lines, heads] = [new Path2D(), step.directed ? new Path2D() : null];
      for (const link of links) if (link.change === change) traceLink(link, this.pen, lines, heads);
      const ink = change === "kept" ? "edge" : change;
      this.#outline(lines, ink, change === "added" ? 1.6 : 1, change === "removed" ? [3, 3] : []);
      if (heads) this.#fill(heads, ink);
    });
    layer((change) => {
      const boxes = new Path2D();
      for (const glyph of those(change, "box")) this.#trace(boxes, glyph, glyph.scale);
      this.#fill(boxes, `${change}-tint`);
      this.#outline(boxes, change, change === "kept" ? 0.9 : 1.3, change === "removed" ? [3, 2] : []);
      this.#badges(
        seen.filter((glyph) => glyph.change === change && (glyph.shape === "dot" || change !== "kept")),
        change,
      );
    });
    layer((change) =>
      this.#labels(
        seen.filter((glyph) => glyph.change === change),
        seen.length <= MOST_HALOS,
      ),
    );
    layer((change) => this.#captions(links.filter((link) => link.change === change)));
  }

  /** @type {(glyph: Glyph) => boolean} */
  #inView({ centre, size }) {
    const [low, high] = this.corners;
    const reach = (/** @type {number} */ axis) => size[axis] / 2 + 200 * this.shrink;
    return [0, 1].every((axis) => centre[axis] + reach(axis) > low[axis] && centre[axis] - reach(axis) < high[axis]);
  }

  /** @type {(path: Path2D, centre: Pair, radius: number) => void} */
  #disc(path, [x, y], radius) {
    if (radius * this.camera.zoom < SMALLEST_CURVE)
      return path.rect(x - 0.9 * radius, y - 0.9 * radius, 1.8 * radius, 1.8 * radius);
    path.moveTo(x + radius, y);
    path.arc(x, y, radius, 0, 2 * Math.PI);
  }

  /** @type {(path: Path2D, ink: string) => void} */
  #fill(path, ink) {
    this.context.fillStyle = colour(ink);
    this.context.fill(path);
  }

  /**
   * The width and the dashes are in edge widths.
   * @type {(path: Path2D, ink: string, width: number, dashes?: number[]) => void}
   */
  #outline(path, ink, width, dashes = []) {
    Object.assign(this.context, { strokeStyle: colour(ink), lineWidth: width * this.stroke });
    this.context.setLineDash(dashes.map((dash) => dash * this.stroke));
    this.context.stroke(path);
    this.context.setLineDash([]);
  }

  /** @type {(path: Path2D, glyph: {shape: Shape, outline: Outline, centre: Pair, size: Pair}, scale: number) => void} */
  #trace(path, { shape, outline, centre, size }, scale) {
    const [width, height] = [size[0] * scale, size[1] * scale];
    if (shape === "dot") this.#disc(path, centre, (width * this.pen.dot) / 2);
    else if (outline === "ellipse") {
      path.moveTo(centre[0] + width / 2, centre[1]);
      path.ellipse(...centre, width / 2, height / 2, 0, 0, 2 * Math.PI);
    } else if (outline === "diamond") {
      path.moveTo(centre[0], centre[1] - height / 2);
      path.lineTo(centre[0] + width / 2, centre[1]);
      path.lineTo(centre[0], centre[1] + height / 2);
      path.lineTo(centre[0] - width / 2, centre[1]);
      path.closePath();
    } else path.roundRect(centre[0] - width / 2, centre[1] - height / 2, width, height, shape === "box" ? 5 : 9);
  }

  /**
   * Each is filled by itself, so that nested ones get darker.
   * @type {(groups: Glyph[], change: Change) => void}
   */
  #groups(groups, change) {
    for (const group of groups) {
      const path = new Path2D();
      this.#trace(path, group, group.scale);
      this.#fill(path, "group");
      this.#outline(path, change === "kept" ? "group-outline" : change, 0.75, change === "removed" ? [3, 2] : []);
    }
  }

  /** @type {(glyphs: Glyph[]) => void} */
  #ghosts(glyphs) {
    const [places, trails] = [new Path2D(), new Path2D()];
    for (const { ghost, shape, outline, centre } of glyphs) {
      if (!ghost) continue;
      this.#trace(places, { shape, outline, ...ghost }, 1);
      trails.moveTo(...ghost.centre);
      trails.lineTo(...centre);
    }
    // Dashes are slow to draw, and from afar cannot be told from a thin line.
    const dashes = this.camera.zoom > 0.4 ? [2, 2] : [];
    this.context.globalAlpha = 0.7;
    this.#outline(places, "moved", 0.85, dashes);
    this.#outline(trails, "moved", 0.85, dashes);
    this.context.globalAlpha = 1;
  }

  /**
   * Dots, and the discs on the corners of boxes that change: with a plus, a cross or a ring.
   * @type {(glyphs: Glyph[], change: Change) => void}
   */
  #badges(glyphs, change) {
    const [discs, signs] = [new Path2D(), new Path2D()];
    for (const { shape, centre, size, scale } of glyphs) {
      const [x, y] = shape === "dot" ? centre : [centre[0] + (size[0] * scale) / 2, centre[1] - (size[1] * scale) / 2];
      const radius =
        (shape === "dot" ? (size[0] * this.pen.dot) / 2 : 4 * this.stroke) * scale * (change === "kept" ? 1 : 1.15);
      this.#disc(discs, [x, y], radius);
      if (radius * this.camera.zoom < SMALLEST_CURVE) continue;
      if (change === "moved") this.#disc(signs, [x, y], 0.38 * radius);
      if (change !== "added" && change !== "removed") continue;
      const [dx, dy] = change === "added" ? [0.55 * radius, 0] : [0.4 * radius, 0.4 * radius];
      for (const [a, b] of [
        [dx, dy],
        [-dy, dx],
      ]) {
        signs.moveTo(x - a, y - b);
        signs.lineTo(x + a, y + b);
      }
    }
    this.#fill(discs, change);
    if (change === "moved") this.#fill(signs, "paper");
    else this.#outline(signs, "paper", 1.2);
  }

  /** @type {(links: Link[]) => void} */
  #captions(links) {
    const { context, camera } = this;
    const family = getComputedStyle(document.body).fontFamily;
    Object.assign(context, { textAlign: "center", fillStyle: colour("ink") });
    for (const { label } of links) {
      if (!label || label[1] * camera.zoom < SMALLEST_TEXT) continue;
      const [lines, font, [x, y]] = label;
      context.font = `${font}px ${family}`;
      lines.forEach((line, row) => {
        context.fillText(line, x, y + ((row - (lines.length - 1) / 2) * 1.2 + 0.35) * font);
      });
    }
  }

  /** @type {(glyphs: Glyph[], halos: boolean) => void} */
  #labels(glyphs, halos) {
    const { context, camera } = this;
    const [family, ink, faint] = [getComputedStyle(document.body).fontFamily, colour("ink"), colour("faint")];
    const halo = { strokeStyle: colour("paper"), lineWidth: 3 * this.shrink, lineJoin: "round" };
    Object.assign(context, { textAlign: "center", ...halo });
    let lastFont = 0;
    for (const { label, shape, centre, scale } of glyphs) {
      if (!label) continue;
      const [lines, size, offset, crowded] = label;
      const factor = scale * (shape === "dot" ? this.shrink : 1);
      const font = size * factor;
      if (font * camera.zoom < SMALLEST_TEXT || (crowded && shape === "dot" && this.shrink > 0.5)) continue;
      if (font !== lastFont) context.font = `${font}px ${family}`;
      lastFont = font;
      context.fillStyle = shape === "group" ? faint : ink;
      lines.forEach((line, row) => {
        const x = centre[0] + offset[0] * factor;
        const y = centre[1] + offset[1] * factor + ((row - (lines.length - 1) / 2) * 1.2 + 0.35) * font;
        if (halos && shape === "dot") context.strokeText(line, x, y);
        context.fillText(line, x, y);
      });
    }
  }
}
