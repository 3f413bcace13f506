import { amplitudeAt } from './graphs.ts';
import { CARD_RATE } from './sound-card.ts';

/** What a user can do on the diagram's canvas. */
export class DiagramWindow {
  window;
  page;

  constructor(window) {
    this.window = window;
    this.page = window.page;
  }

  static async open(window) {
    await window.button('Diagram').click();
    await window.page.locator('.react-flow').waitFor();
    return new DiagramWindow(window);
  }

  unit(name) {
    return this.page.locator(`.react-flow__node[aria-label="${name}"]`);
  }

  port(name) {
    return this.page.getByRole('img', { name, exact: true });
  }

  names() {
    return this.page.locator('.unit-title').allTextContents();
  }

  async cables() {
    const labels = await this.page
      .locator('.react-flow__edge')
      .evaluateAll((edges) => edges.map((edge) => edge.ariaLabel));
    return labels.map((label) => label.replace('Cable from ', '')).sort();
  }

  /** The cell that a unit is in, from where it is drawn. */
  cellOf(name) {
    return this.unit(name).evaluate((node) => {
      const { e, f } = new DOMMatrix(node.style.transform);
      return [e / 192, f / 128];
    });
  }

  /** In the window: the title bar of a unit in that cell. */
  async pointAt(x, y) {
    return this.page.locator('.react-flow__viewport').evaluate(
      (viewport, [column, row]) => {
        const { left, top } = viewport.parentElement.getBoundingClientRect();
        const point = new DOMMatrix(viewport.style.transform).transformPoint({
          x: 192 * column + 72,
          y: 128 * row + 12,
        });
        return { x: left + point.x, y: top + point.y };
      },
      [x, y],
    );
  }

  async middleOf(locator) {
    const { x, y, width, height } = await locator.boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  }

  /** On the cable, a little before the port that it enters. */
  async cableInto(portName) {
    const { x, y } = await this.middleOf(this.port(portName));
    return { x: x - 23, y };
  }

  async dragIn(label, point) {
    const entry = this.window.button(`Add ${label}`);
    await entry.scrollIntoViewIfNeeded();
    await this.window.drag(await this.middleOf(entry), point);
  }

  async typeIn(text, point) {
    await this.page.mouse.dblclick(point.x, point.y);
    await this.page.getByPlaceholder('Add a unit…').fill(text);
    await this.window.press('Enter');
  }

  async connect(output, input) {
    await this.window.drag(await this.middleOf(this.port(output)), await this.middleOf(this.port(input)));
  }

  async select(name, options = {}) {
    await this.unit(name).locator('.unit-title').click(options);
  }

  async loadPreset(category, name) {
    await this.window.menu('Diagram', 'Presets', category, name);
    await this.window.button(`Presets: ${name}`).waitFor();
  }
}

/** The median over tenths of a second, so that a gap in a capture does not count. */
export function heardAmplitude(samples, hertz) {
  const piece = CARD_RATE / 10;
  const amplitudes = Array.from({ length: Math.floor(samples.length / piece) }, (_, index) =>
    amplitudeAt(samples.subarray(index * piece, (index + 1) * piece), hertz),
  );
  return amplitudes.sort((a, b) => a - b)[amplitudes.length >> 1];
}

/** The amplitudes at some multiples of 10 Hz in what the card is playing now, to three decimals. */
export async function hear(card, frequencies) {
  const [left] = await (await card.capture()).stop();
  return frequencies.map((hertz) => Number(heardAmplitude(left, hertz).toFixed(3)));
}
