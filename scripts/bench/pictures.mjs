// Counts pictures, from inside a page: frames in which the pixels of a canvas on show have changed.

/** Runs in the page before its own scripts, and keeps `window.pictures`: the `time` and `width` of each. */
export function watchPictures() {
  const pictures = [];
  window.pictures = pictures;
  /** For each canvas, a sample of its pixels. */
  const samples = new WeakMap();
  const changed = new Set();
  window.isSharp = () => {
    const tree = document.querySelector("brownian-tree");
    const [canvas, ...others] = tree.shadowRoot.querySelectorAll("canvas");
    const width = Math.round(tree.getBoundingClientRect().width * devicePixelRatio);
    return canvas?.width === width && !canvas.style.transform && others.length === 0;
  };

  // Comparing every pixel would slow the page that it measures. A sum over a lattice of them can
  // only miss a change, never make one up; small rectangles are read whole.
  function digest({ data, width }, [left, top, across, down]) {
    const pixels = new Uint32Array(data.buffer, data.byteOffset, data.length / 4);
    const step = Math.ceil(Math.sqrt((across * down) / 40_000));
    let sum = 0;
    for (let y = top; y < top + down; y += step) {
      for (let at = y * width + left + (y % step); at < y * width + left + across; at += step) {
        sum = (Math.imul(sum, 31) + pixels[at]) | 0;
      }
    }
    return sum;
  }

  const { putImageData } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.putImageData = function (image, x, y, ...rect) {
    putImageData.call(this, image, x, y, ...rect);
    const [key, sum] = [`${image.width} ${rect}`, digest(image, rect)];
    const seen = samples.get(this.canvas);
    if (seen?.key !== key || seen.sum !== sum) changed.add(this.canvas);
    samples.set(this.canvas, { key, sum });
  };

  const request = requestAnimationFrame;
  window.requestAnimationFrame = (callback) =>
    request((time) => {
      callback(time);
      const shown = [...changed].filter(
        (canvas) => canvas.isConnected && canvas.style.opacity !== "0",
      );
      for (const canvas of shown) changed.delete(canvas);
      if (shown.length > 0 && pictures.frame !== time) {
        pictures.push({ time: performance.now(), width: shown[0].width });
      }
      if (shown.length > 0) pictures.frame = time;
    });
}

/** `{perSecond, longestWaitMs, width}` of the pictures between two times. The width is the median. */
export function rateOf(pictures, start, end) {
  const timed = pictures.filter(({ time }) => time > start && time < end);
  const widths = timed.map(({ width }) => width).sort((a, b) => a - b);
  const marks = [start, ...timed.map(({ time }) => time), end];
  const waits = marks.slice(1).map((time, at) => time - marks[at]);
  return {
    perSecond: (1000 * (marks.length - 2)) / (end - start),
    width: widths[widths.length >> 1],
    longestWaitMs: Math.max(...waits),
  };
}
