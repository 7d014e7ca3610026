// Draws each <figure data-chart> of a scan's page. The data holds only numbers and fixed words.
(() => {
  const BLUE = "#2f6fdb";
  const RED = "#c0262d";
  const HEIGHT = 210;
  const WHOLE_STEPS = [...Array(16).keys()].flatMap((power) => [1, 2, 5].map((n) => n * 10 ** power));
  const CLOCK_STEPS = [
    ...WHOLE_STEPS.slice(0, 13),
    ...[0.5, 1, 2, 5, 10, 30, 60, 180, 360, 720].map((minutes) => minutes * 6e4),
    ...WHOLE_STEPS.slice(0, 15).map((days) => days * 864e5),
  ];

  const number = (value) => value.toLocaleString("en", { maximumSignificantDigits: 4 });
  const whole = (value) => value.toLocaleString("en");
  const percent = (share) => `${number(100 * share)}%`;
  const instant = (seconds) => new Date(1000 * seconds).toISOString().replace(".000", "");
  const duration = (ms) =>
    ms < 1e3 ? `${number(ms)} ms` : ms < 72e5 ? `${number(ms / 1e3)} s` : `${number(ms / 36e5)} h`;

  const legend = (format) => (_, value) => (value == null ? "-" : format(value));
  const axis = (format, more) => ({
    values: (_, ticks) => ticks.map((tick) => (tick == null ? "" : format(tick))),
    grid: { stroke: "#eceef2", width: 1 },
    ...more,
  });
  const fromZero = (_, low, high) => [0, high > 0 ? 1.1 * high : 1];

  const padded = (_, low, high) => {
    const margin = Math.max(0.5, (high - low) / 20);
    return [low - margin, high + margin];
  };

  const overTime = (chart, label, format) => ({
    data: [chart.x, chart.y],
    tzDate: (seconds) => uPlot.tzDate(new Date(1000 * seconds), "UTC"),
    scales: {
      x: { range: (_, low, high) => (low < high ? [low, high] : [low - 60, high + 60]) },
      y: { range: fromZero },
    },
    axes: [{ grid: { show: false } }, axis(format, { size: 64 })],
    series: [
      { label: "UTC", value: legend(instant) },
      { label, value: legend(format), stroke: BLUE, fill: `${BLUE}20`, width: 2 },
    ],
  });

  const grace = (chart) => {
    // Between two points the share is at least that of the first, so the line goes in steps.
    const last = chart.x.at(-1);
    return {
      data: [[...chart.x, last > 0 ? 1.05 * last : 1000], [...chart.y, 1]],
      scales: { x: { time: false }, y: { range: (_, low) => [Math.min(low, 0.99), 1] } },
      axes: [axis(duration, { space: 80 }), axis(percent, { size: 64 })],
      series: [
        { label: "grace", value: legend(duration) },
        {
          label: "admits at least",
          value: legend(percent),
          stroke: BLUE,
          width: 2,
          paths: uPlot.paths.stepped({ align: 1 }),
          points: { show: false },
        },
      ],
    };
  };

  const values = (chart) => {
    const only = (flag) => chart.y.map((value, i) => (chart.faulty[i] === flag ? value : null));
    const iso = (ms) => new Date(ms).toISOString();
    const spanMs = Math.max(...chart.y) - Math.min(...chart.y);
    const clock = (ms) =>
      spanMs > 432e5 ? iso(ms).slice(5, 16).replace("T", " ") : iso(ms).slice(11, spanMs < 1e4 ? 23 : 19);
    const tick = chart.times ? clock : whole;
    const steps = chart.times ? CLOCK_STEPS : WHOLE_STEPS;
    const dots = (label, color, size) => ({
      label,
      value: legend(chart.times ? iso : whole),
      stroke: color,
      paths: () => null,
      points: { show: true, size, width: 0, fill: color },
    });
    const widest = Math.max(...chart.y.map((value) => tick(value).length));
    return {
      data: [chart.x, only(0), only(1)],
      scales: { x: { time: false, range: padded }, y: { range: padded } },
      axes: [
        axis(whole, { space: 90, incrs: WHOLE_STEPS }),
        axis(tick, { size: Math.max(64, 24 + 7 * widest), incrs: steps }),
      ],
      series: [
        { label: chart.place, value: legend(whole) },
        dots("as expected", BLUE, 3),
        dots("at fault", RED, 4),
      ],
    };
  };

  const kinds = {
    inversions: (chart) => overTime(chart, "Inv/n", number),
    stale: (chart) => overTime(chart, "stale", percent),
    grace,
    values,
  };

  for (const figure of document.querySelectorAll("figure[data-chart]")) {
    const chart = JSON.parse(figure.dataset.chart);
    const { data, ...options } = kinds[chart.kind](chart);
    const size = () => ({ width: figure.clientWidth, height: HEIGHT });
    const plot = new uPlot({ ...options, ...size() }, data, figure);
    addEventListener("resize", () => plot.setSize(size()));
  }
})();
