const SVG = 'http://www.w3.org/2000/svg';
const MARGIN_PX = 12;
const PNG_SCALE = 2;
const INHERITED = [
  ...['fill', 'fill-opacity', 'stroke', 'stroke-width', 'stroke-opacity', 'stroke-dasharray', 'paint-order'],
  ...['font-size', 'font-weight', 'text-anchor'],
];

function create(name: string, attributes: Record<string, string | number>): SVGElement {
  const element = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  return element;
}

/** A copy that needs no style sheet: CSS variables and classes become plain attributes. */
function resolvedCopy(source: Element, inherited?: CSSStyleDeclaration): Node {
  const copy = source.cloneNode(false) as Element;
  const style = getComputedStyle(source);
  for (const name of ['class', 'style', 'tabindex', ...INHERITED]) copy.removeAttribute(name);
  for (const name of INHERITED) {
    const value = style.getPropertyValue(name);
    if (value !== inherited?.getPropertyValue(name)) copy.setAttribute(name, value.replaceAll('"', ''));
  }
  if (style.opacity !== '1') copy.setAttribute('opacity', style.opacity);
  if (source.localName === 'stop') copy.setAttribute('stop-color', style.stopColor);
  for (const child of source.childNodes) {
    if (!(child instanceof Element)) copy.append(child.cloneNode());
    else if (!child.hasAttribute('data-unsaved')) copy.append(resolvedCopy(child, style));
  }
  return copy;
}

function captionOf(element: Element, box: DOMRect): SVGElement {
  const { color, fontSize, fontWeight } = getComputedStyle(element);
  const baseline = box.height / 2 + parseFloat(fontSize) * 0.35;
  const text = create('text', { y: baseline, fill: color, 'font-size': fontSize, 'font-weight': fontWeight });
  text.textContent = element.textContent;
  return text;
}

/** One picture of a figure's drawings and `data-caption` texts, laid out as on screen, without `data-unsaved` parts. */
function pictureOf(figure: HTMLElement): { markup: string; width: number; height: number } {
  const parts = [...figure.querySelectorAll('svg, [data-caption]')]
    .filter((part) => !part.closest('[data-unsaved]') && !part.parentElement?.closest('svg'))
    .map((part) => {
      const box = part.getBoundingClientRect();
      return { part, box, top: box.top + (part.closest('.chart-stack')?.scrollTop ?? 0) };
    });
  const origin = figure.getBoundingClientRect();
  const width = Math.ceil(origin.width) + 2 * MARGIN_PX;
  const height = Math.ceil(Math.max(...parts.map(({ box, top }) => top + box.height)) - origin.top) + 2 * MARGIN_PX;
  const style = getComputedStyle(figure);
  const svg = create('svg', { width, height, viewBox: `0 0 ${width} ${height}`, 'font-family': style.fontFamily });
  svg.append(create('rect', { width, height, fill: style.getPropertyValue('--surface') }));
  for (const { part, box, top } of parts) {
    const transform = `translate(${box.left - origin.left + MARGIN_PX},${top - origin.top + MARGIN_PX})`;
    const group = create('g', { transform });
    group.append(part instanceof SVGElement ? resolvedCopy(part) : captionOf(part, box));
    svg.append(group);
  }
  return { markup: new XMLSerializer().serializeToString(svg), width, height };
}

export function svgOf(figure: HTMLElement): Uint8Array {
  return new TextEncoder().encode(pictureOf(figure).markup);
}

export async function pngOf(figure: HTMLElement): Promise<Uint8Array> {
  const { markup, width, height } = pictureOf(figure);
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(markup)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(width * PNG_SCALE, height * PNG_SCALE);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}
