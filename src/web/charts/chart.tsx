import { plot, type PlotOptions } from '@observablehq/plot';
import { useEffect, useRef } from 'react';

export const COLOURS = {
  main: 'var(--accent)',
  middle: 'var(--accent-middle)',
  pale: 'var(--accent-pale)',
  rise: 'var(--rise)',
  fall: 'var(--good)',
  ink: 'var(--ink)',
  faint: 'var(--ink-faint)',
  ground: 'var(--line)',
};

/** A name that fits beside an axis. */
export const shortened = (name: string): string => (name.length > 22 ? `${name.slice(0, 21)}…` : name);

type Mark = 'solid' | 'pale' | 'ground' | 'line' | 'dashed' | 'dot' | 'ring';

interface Props {
  /** What it shows, in words. */
  label: string;
  options: PlotOptions;
  legend?: ([Mark, string] | false)[];
}

/** Drawn at the width that it is given, so that its text is the size of the page's. */
export function Chart({ label, options, legend }: Props) {
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const element = holder.current;
    if (!element) return;
    let width = 0;
    const draw = () => {
      // An element that is leaving the page has no width.
      if (element.clientWidth === width || element.clientWidth === 0) return;
      width = element.clientWidth;
      const drawing = plot({
        ...options,
        width,
        style: { font: 'inherit', fontSize: '12px', overflow: 'visible' },
      });
      // Plot labels each group of marks, which the holder's one label replaces.
      drawing.setAttribute('aria-hidden', 'true');
      element.replaceChildren(drawing);
    };
    draw();
    const resizing = new ResizeObserver(draw);
    resizing.observe(element);
    return () => resizing.disconnect();
  }, [options]);
  return (
    <div className="chart">
      {legend && (
        <div className="legend">
          {legend
            .filter((entry) => entry !== false)
            .map(([mark, words]) => (
              <span key={mark} className={mark}>
                {words}
              </span>
            ))}
        </div>
      )}
      <div ref={holder} role="img" aria-label={label} style={{ height: options.height }} />
    </div>
  );
}
