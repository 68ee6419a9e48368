import { expect, test } from 'vitest';
import { pngScale } from '../../client/webview/parse/png-scale';

const scaleOf = (width: number, height: number) => pngScale(`<svg viewBox="0 0 ${width} ${height}">`);

test('a PNG is enlarged as far as its limits allow, and never shrunk', () => {
  expect([scaleOf(600.5, 400), scaleOf(10_000, 100), scaleOf(4000, 8000)]).toEqual([2, 1.6, 1]);
  expect(() => scaleOf(4001, 8000)).toThrow(/SVG.*limit is 32,000,000/);
  expect(() => scaleOf(16_001, 100)).toThrow('16,000 a side');
});
