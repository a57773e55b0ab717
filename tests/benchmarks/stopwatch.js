// Times pictures inside the page, so that the benchmark's own round trips do not count.
window.stopwatch = {
  pause: (milliseconds) => new Promise((done) => setTimeout(done, milliseconds)),

  // Milliseconds from setting the slider in `box` until its new picture is decoded. A move that
  // changes no pixel sends no picture: it counts as the whole wait.
  move(box, position) {
    return new Promise((done) => {
      const started = performance.now();
      const stop = () => {
        clearTimeout(giveUp);
        box.removeEventListener("picture", stop);
        box.removeEventListener("load", decode, true);
        done(performance.now() - started);
      };
      const giveUp = setTimeout(stop, 5000);
      const decode = (event) => event.target.decode().then(stop, () => {});
      box.addEventListener("picture", stop);
      box.addEventListener("load", decode, true);
      box.querySelector(".noUi-target").noUiSlider.set(position);
    });
  },

  // The contenders take turns, each making its own number of moves, spread over the rounds.
  async race({ selectors, moves, positions }) {
    const times = selectors.map(() => []);
    const rounds = Math.max(...moves);
    for (let round = 0; round < rounds; round++) {
      for (const [index, selector] of selectors.entries()) {
        if (times[index].length >= (moves[index] * (round + 1)) / rounds) continue;
        const position = positions[times[index].length % positions.length];
        times[index].push(await stopwatch.move(document.querySelector(selector), position));
        await probe.drained();
        // A random wait keeps the moves from locking on to the screen's refresh.
        await stopwatch.pause(10 + 17 * Math.random());
      }
    }
    return times;
  },

  async play(milliseconds) {
    const picture = document.querySelector(".widget-image");
    const button = document.querySelector(".widget-play button");
    const frames = [];
    // Counted once a screen refresh, so that a frame replaced before it was painted does not count.
    let shown = picture.src;
    let watching = true;
    (function watch() {
      if (picture.complete && picture.src !== shown) {
        shown = picture.src;
        frames.push(performance.now());
      }
      if (watching) requestAnimationFrame(watch);
    })();
    button.click();
    await stopwatch.pause(300);
    const started = performance.now();
    await stopwatch.pause(milliseconds);
    button.click();
    const paused = performance.now();
    while (await probe.traffic(5));
    watching = false;
    const during = frames.filter((time) => started < time && time <= paused);
    return {
      rate: (1000 * during.length) / (paused - started),
      count: frames.length,
      late: frames.filter((time) => time > paused).length,
    };
  },
};

// ipympl paints on a canvas, which fires no event of its own.
const drawImage = CanvasRenderingContext2D.prototype.drawImage;
CanvasRenderingContext2D.prototype.drawImage = function (...parameters) {
  drawImage.apply(this, parameters);
  this.canvas.dispatchEvent(new Event("picture", { bubbles: true }));
};
